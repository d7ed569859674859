"""Three made-up jobs, as forms would export them."""

import random

FIRST = ["Ada", "Bram", "Cleo", "Dov", "Edda", "Finn", "Gus", "Hedy", "Ivo", "Juno", "Kai", "Léa"]
LAST = ["Alder", "Birch", "Cedar", "Elm", "Fir", "Hazel", "Larch", "Maple", "Oak", "Pine", "Rowan", "Yew"]


def people(count, seed):
    names = [f"{first} {last}" for first in FIRST for last in LAST]
    random.Random(seed).shuffle(names)
    return names[:count] if count <= len(names) else [f"Person {k}" for k in range(count)]


def mail(name):
    return name.lower().replace(" ", ".") + "@example.org"


def popular(draw, options, count):
    chosen = []
    while len(chosen) < count:
        option = options[int(len(options) * draw.random() ** 1.6)]
        chosen += [option] * (option not in chosen)
    return chosen


def csv(head, rows):
    return "\n".join([head, *(",".join(map(str, row)) for row in rows)]) + "\n"


def roommates(count=41):
    """With a second answer and a misspelling, which is returned too."""
    draw, names = random.Random(1), people(count, 1)
    lists = [[other for other in draw.sample(names, 4) if other != name][:3] for name in names]
    rows = [["2027-09-01 10:00", mail(name), name, *own] for name, own in zip(names, lists, strict=True)]
    meant = rows[4][3]
    rows[4][3] = meant[:-2] + meant[-1] + meant[-2]
    rows.append([*rows[7][:3], *reversed(rows[7][3:])])
    head = "Timestamp,Email Address,Your full name,First choice roommate,Second choice roommate,Third choice roommate"
    return {"rooms form.csv": csv(head, rows)}, (rows[4][3], meant)


def projects(count=90):
    draw, titles = random.Random(2), [f"Topic {k + 1}" for k in range(count // 4)]
    rows = [[name, mail(name), *popular(draw, titles, 4)] for name in people(count, 2)]
    return {
        "project choices.csv": csv("Student,E-mail,Choice 1,Choice 2,Choice 3,Choice 4", rows),
        "projects.csv": csv("Project,Places", [[title, 4 + k % 2] for k, title in enumerate(titles)]),
    }


def mentoring():
    draw, names = random.Random(3), people(44, 3)
    mentors, mentees = names[:12], names[12:]
    return {
        "mentees.csv": csv(
            "Mentee,Team,1st choice,2nd choice,3rd choice",
            [[name, draw.choice(["Sales", "Legal", "Ops"]), *popular(draw, mentors, 3)] for name in mentees],
        ),
        "mentors.csv": csv(
            "Mentor,How many could you look after?,Choice 1,Choice 2,Choice 3,Choice 4",
            [[name, 2 + k % 3, *draw.sample(mentees, 4)] for k, name in enumerate(mentors)],
        ),
    }
