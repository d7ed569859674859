"""Small jobs in a folder of their own, for the tests of reading."""

import json
import re
import shlex
import subprocess

import openpyxl

from support import BANNS

WISHES = {
    "Ida Moss": ["Weir", "Dune", "Cove"],
    "Jon Park": ["Cove", "Weir", "Dune"],
    "Kim Vale": ["Weir", "Cove", "Dune"],
    "Lev Ash": ["Dune", "Weir", "Cove"],
}
SITES = ["Cove", "Dune", "Weir"]
PLACES = "Site,Capacity\nCove,2\nDune,1\nWeir,1\n"
ANYONE = ["--unlisted", "last:second"]


def table(head, row, wishes=WISHES):
    """`row` is a format with the fields k, name, first, last, mail, time, choices, joined, ranks and scores."""
    lines = [head] if head else []
    for k, (name, choices) in enumerate(wishes.items(), start=1):
        first, last = name.split()
        ranks = [choices.index(site) + 1 for site in SITES]
        lines.append(
            row.format(
                k=k,
                name=name,
                first=first,
                last=last,
                mail=f"{first.lower()}@example.org",
                time=f"2027-02-0{k} 09:1{k}:00",
                c=choices,
                choices=",".join(choices),
                joined=";".join(choices),
                r=ranks,
                ranks=",".join(map(str, ranks)),
                s=[4 - rank for rank in ranks],
            )
        )
    return "\n".join(lines) + "\n"


STUDENTS = table("Student,Choice 1,Choice 2,Choice 3", "{name},{choices}")


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append([int(cell) if cell.isdigit() else cell or None for cell in line.split(",")])
    return book


class Job:
    def __init__(self, folder):
        self.folder = folder

    def write(self, **files):
        for name, content in files.items():
            path = self.folder / ".".join(name.rsplit("_", 1))
            if isinstance(content, openpyxl.Workbook):
                content.save(path)
            else:
                path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return [".".join(name.rsplit("_", 1)) for name in files]

    def run(self, *words, code=0):
        done = subprocess.run([BANNS, *words], cwd=self.folder, capture_output=True, text=True, timeout=60)
        assert done.returncode == code, done.stderr
        self.said = done.stderr
        return done.stdout

    def read(self, *words):
        return json.loads(self.run("convert", *words))

    def wishes(self, *words):
        return self.read(*words, *ANYONE)["sides"][0]["preferences"]

    def refusal(self, *words):
        self.run("convert", *words, code=2)
        return self.said

    def advice(self, when):
        """The option that the last message gives for this case, as a shell would pass it."""
        found = re.search(rf"[Ii]f {re.escape(when)}, use (--.*?)(?:; if |$)", self.said, re.MULTILINE)
        assert found, self.said
        return shlex.split(found[1])
