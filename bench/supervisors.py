"""Student-project allocation beside `algmatch`, from the same dictionaries."""

import random
import time
from dataclasses import dataclass

import banns

Pairs = set[tuple[int, int]]
PROJECTS_EACH = 3
LIST_LENGTH = 8


@dataclass
class Market:
    students: dict[int, list[int]]
    capacities: dict[int, int]
    projects: dict[int, list[int]]  # by lecturer, as are the next two
    limits: dict[int, int]
    rankings: dict[int, list[int]]


def market(size: int, seed: int) -> Market:
    rng = random.Random(seed)
    lecturers = range(1, size // 4 + 1)
    projects = {k: list(range(PROJECTS_EACH * (k - 1) + 1, PROJECTS_EACH * k + 1)) for k in lecturers}
    capacities = {p: rng.randint(1, 3) for own in projects.values() for p in own}
    students = {s: rng.sample(list(capacities), LIST_LENGTH) for s in range(1, size + 1)}
    applicants = {
        k: [s for s, wishes in students.items() if set(wishes) & set(projects[k])] for k in lecturers
    }
    rankings = {k: rng.sample(own, len(own)) for k, own in applicants.items()}
    return Market(students, capacities, projects, {k: rng.randint(3, 5) for k in lecturers}, rankings)


def with_banns(given: Market, for_students: bool) -> Pairs:
    # A place of one adds to the sum of ranks when it is empty, so a cost says "the supervisors' ranks alone".
    costs = None
    if not for_students:
        owner = {p: k for k, own in given.projects.items() for p in own}
        costs = {(s, p): given.rankings[owner[p]].index(s) for s, own in given.students.items() for p in own}
    instance = banns.Instance.two_sided(
        given.students,
        {},
        capacities=given.capacities,
        costs=costs,
        supervisors={
            k: {"places": own, "capacity": given.limits[k], "preferences": given.rankings[k]}
            for k, own in given.projects.items()
        },
    )
    return set(banns.solve(instance, relax="none", prefer=None if for_students else "cost").matching or [])


def with_algmatch(given: Market, for_students: bool) -> Pairs:
    from algmatch import StudentProjectAllocation

    dictionary = {
        "students": given.students,
        "projects": {
            p: {"capacity": given.capacities[p], "lecturer": k}
            for k, own in given.projects.items()
            for p in own
        },
        "lecturers": {
            k: {"capacity": limit, "preferences": given.rankings[k]} for k, limit in given.limits.items()
        },
    }
    problem = StudentProjectAllocation(
        dictionary=dictionary, optimised_side="students" if for_students else "lecturers"
    )
    return {(int(s[1:]), int(p[1:])) for s, p in problem.get_stable_matching()["student_sided"].items() if p}


def run(seed: int) -> None:
    small = [(market(40, seed + k), for_students) for k in range(200) for for_students in (True, False)]
    same = sum(with_banns(*case) == with_algmatch(*case) for case in small)
    print(f"The same matching in {same} of {len(small)} runs on 40 students.\n")
    large = market(1000, seed)
    found, seconds = [], []
    for solver in (with_banns, with_algmatch):
        runs = []
        for _ in range(3):
            start = time.perf_counter()
            found.append(solver(large, True))
            runs.append(time.perf_counter() - start)
        seconds.append(min(runs))
    note = "" if found[0] == found[-1] else ", and another matching"
    print(
        f"1,000 students: Banns {seconds[0]:.4f} s, algmatch {seconds[1]:.2f} s, ratio {seconds[1] / seconds[0]:.0f}{note}"
    )
