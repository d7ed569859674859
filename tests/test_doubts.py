"""Nothing that could matter is passed over in silence, and each piece of advice leads to the right reading."""

import pytest

from tables import ANYONE, PLACES, STUDENTS, WISHES, table

HOSTS = "Host,{},Choice 1,Choice 2\nCove,2,Ida Moss,Jon Park\nDune,1,Lev Ash,\nWeir,1,Kim Vale,Ida Moss\n"
TWO_KINDS = "Name,Year,Choice 1,Choice 2\nIda,new,Roe,Fay\nJon,new,Fay,Roe\nKim,new,Roe,\nRoe,old,Ida,Kim\nFay,old,Jon,Ida\n"


def test_a_column_that_parts_who_lists_whom(job):
    files = job.write(f_csv=TWO_KINDS)
    job.refusal(*files)
    two, one = job.advice("these are two sides"), job.advice("anyone may be put with anyone")
    assert [side["name"] for side in job.read(*files, *two)["sides"]] == ["new", "old"]
    assert "sides" not in job.read(*files, *one)


def test_a_column_whose_kinds_keep_to_themselves(job):
    form = "Name,Hall,Choice 1\n" + "".join(f"{h}{k},{h},{h}{(k + 1) % 4}\n" for h in "ab" for k in range(4))
    job.read(*job.write(f_csv=form))
    assert list(job.read("f.csv", *job.advice("each kind is matched by itself"))["preferences"]) == [
        f"a{k}" for k in range(4)
    ]


@pytest.mark.parametrize(
    "places",
    [HOSTS.format("Wie viele?"), "Site,Größe\nCove,2\nDune,1\nWeir,1\n", "Cove,2\nDune,1\nWeir,1\n"],
)
def test_a_number_beside_each_place(job, places):
    files = job.write(s_csv=STUDENTS, p_csv=places)
    job.refusal(*files, *ANYONE)
    read, unread = job.advice("they are capacities"), job.advice("they play no part")
    assert job.read(*files, *ANYONE, *read)["sides"][1]["capacities"] == {"Cove": 2}
    assert "capacities" not in job.read(*files, *ANYONE, *unread)["sides"][1]


def test_a_second_number_may_be_a_minimum(job):
    files = job.write(s_csv=STUDENTS, p_csv="Site,Capacity,Ab,Year\nCove,3,2,1\nDune,1,0,1\nWeir,2,1,2\n")
    assert "Year" not in job.refusal(*files, *ANYONE)
    side = job.read(*files, *ANYONE, *job.advice("they are minimums"))["sides"][1]
    assert side["minimums"] == {"Cove": 2, "Weir": 1}


@pytest.mark.parametrize("places", [PLACES, HOSTS.format("Capacity")])
def test_a_blank_among_capacities(job, places):
    files = job.write(s_csv=STUDENTS, p_csv=places.replace("Dune,1", "Dune,"))
    assert job.read(*files, *ANYONE)["sides"][1]["capacities"] == {"Cove": 2}
    assert "cell B3: this capacity is blank, and was read as 1" in job.said
    assert job.read(*files, *ANYONE, "--capacity", "3")["sides"][1]["capacities"] == {"Cove": 2, "Dune": 3}


def with_numbers(heading, numbers):
    lines = STUDENTS.splitlines()
    return "".join(f"{line},{number}\n" for line, number in zip(lines, [heading, *numbers], strict=True))


def test_an_order_of_merit_is_not_replaced_by_a_lottery(job):
    files = job.write(s_csv=with_numbers("Losnummer", [3, 1, 4, 2]), p_csv=PLACES)
    job.refusal(*files, *ANYONE)
    places = job.read(*files, *job.advice("all places prefer the lowest"))["sides"][1]["preferences"]
    assert places["Cove"] == ["Jon Park", "Lev Ash", "Ida Moss", "Kim Vale"]


def test_marks_get_a_warning(job):
    files = job.write(s_csv=with_numbers("GPA", [3.1, 3.9, 2.5, 3.5]), p_csv=PLACES)
    job.read(*files, *ANYONE)
    places = job.read(*files, *job.advice("all places prefer the highest"))["sides"][1]["preferences"]
    assert places["Cove"] == ["Jon Park", "Lev Ash", "Ida Moss", "Kim Vale"]


def test_places_that_rank_nobody_leave_the_wishes_as_written(job):
    files = job.write(s_csv="Student,Choice 1\nIda,Cove\nJon,Weir\n", p_csv=PLACES)
    job.refusal(*files)
    instance = job.read(*files, *job.advice("the places take anyone who lists them"))
    assert instance["sides"][0]["preferences"] == {"Ida": ["Cove"], "Jon": ["Weir"]}


def test_of_two_questions_one_is_chosen(job):
    head = "Name,May choice 1,May choice 2,May choice 3,June choice 1,June choice 2"
    files = job.write(f_csv=table(head, "{name},{choices},{c[2]},{c[0]}"))
    job.refusal(*files, *ANYONE)
    assert job.wishes(*files, *job.advice('"May choice 1" is meant')) == WISHES


def test_questions_that_each_row_answers_one_of_are_joined(job):
    form = (
        "Name,Year,Y1 choice 1,Y1 choice 2,Y2 choice 1,Y2 choice 2\nIda,I,Cove,Dune,,\nJon,II,,,Dune,Cove\n"
    )
    files = job.write(f_csv=form.replace("Y1", "Junior").replace("Y2", "Senior"))
    assert "--question" not in job.refusal(*files, *ANYONE)
    wishes = job.wishes(*files, *job.advice("all choose among the same"))
    assert wishes == {"Ida": ["Cove", "Dune"], "Jon": ["Dune", "Cove"]}


def test_last_choices_are_not_taken_for_first(job):
    files = job.write(
        f_csv=table("Name,Worst choice 1,Worst choice 2,Worst choice 3", "{name},{c[2]},{c[1]},{c[0]}")
    )
    job.refusal(*files, *ANYONE)
    assert job.wishes(*files, *job.advice("the best stands last")) == WISHES


def test_rows_above_the_headings(job):
    files = job.write(f_csv="Ida,Jon\nJon,Ida\nName,Choice 1\nKim,Lev\nLev,Kim\n")
    job.read(*files)
    assert "so row 1 and 2 went unread" in job.said


def test_a_first_answer_that_looks_like_headings(job):
    files = job.write(f_csv="Ida,Reef,Moor\nJon,Cove,Dune\nKim,Dune,Cove\nLev,Cove,Dune\n")
    assert "Ida" not in job.wishes(*files)
    assert job.wishes(*files, *job.advice("it is someone's answer"))["Ida"] == ["Reef", "Moor"]


def test_a_column_of_names_that_was_not_read(job):
    files = job.write(f_csv=table("Name,Wunsch 1,Wunsch 2,Lieber nicht", "{name},{choices}"))
    job.read(*files, *ANYONE)
    further, apart = job.advice("it is a further choice"), job.advice("they are to be kept apart")
    assert job.wishes(*files, *further) == WISHES
    assert len(job.read(*files, "--unlisted", "last", *apart)["forbidden"]) == len(WISHES)


def test_flags_under_a_heading_that_says_nothing(job):
    job.write(s_csv=STUDENTS, r_csv="Wer,Wo,Fest\nIda Moss,Cove,ja\nLev Ash,Dune,nein\n")
    given = ["s.csv", "--restrictions", "r.csv", *ANYONE]
    job.refusal(*given)
    assert job.read(*given, *job.advice("the pair must be together"))["forced"] == [["Ida Moss", "Cove"]]


def test_pairs_with_no_word_for_their_rule(job):
    job.write(s_csv=STUDENTS, r_csv="Student,Site\nIda Moss,Cove\nLev Ash,Dune\n")
    given = ["s.csv", "--restrictions", "r.csv", *ANYONE]
    job.refusal(*given)
    instance = job.read(*given, *job.advice("all must be kept apart"))
    assert instance["forbidden"] == [["Ida Moss", "Cove"], ["Lev Ash", "Dune"]]


def test_numbered_people_who_choose_numbered_places(job):
    files = job.write(f_csv="Student,Choice 1,Choice 2\n" + "".join(f"{k},1,2\n" for k in range(1, 7)))
    job.refusal(*files, "--unlisted", "last")
    assert len(job.wishes(*files, *job.advice("they stand for places"))) == 6


POOL = "Name,Choice 1\nIda Moss,{}\nJon Park,Ida Moss\nJon Vale,Lev Ash\nLev Ash,Jon Vale\n"


@pytest.mark.parametrize(
    ("written", "when"), [("Jon Prak", "so"), ("Park Jon", "so"), ("Jon", '"Jon Park" is meant')]
)
def test_a_misspelt_name_is_renamed_and_never_dropped(job, written, when):
    files = job.write(f_csv=POOL.format(written))
    assert "--absent" not in job.refusal(*files) or written == "Jon"
    assert job.read(*files, *job.advice(when))["preferences"]["Ida Moss"] == ["Jon Park"]


def test_someone_who_never_answered(job):
    files = job.write(f_csv=POOL.format("Quentin Zed"))
    job.refusal(*files)
    drop, add = job.advice("they take no part"), job.advice("they take part, but never answered")
    assert job.read(*files, *drop)["preferences"]["Ida Moss"] == []
    assert "Quentin Zed" in job.read(*files, *add)["preferences"]


def test_first_names_alone_are_not_taken_for_places(job):
    files = job.write(f_csv="Name,Choice 1\nIda Moss,Jon\nJon Park,Ida\nKim Vale,Lev\nLev Ash,Kim\n")
    assert 'use --rename Jon "Jon Park"' in job.refusal(*files, "--unlisted", "last")


def test_a_place_that_is_misspelt_once(job):
    files = job.write(f_csv=STUDENTS.replace("Jon Park,Cove", "Jon Park,Covee"))
    job.read(*files, *ANYONE)
    assert job.wishes(*files, *job.advice('"Cove" is meant')) == WISHES


def test_a_stray_quotation_mark_swallows_nobody(job):
    form = 'Name,Choice 1,Note\nIda,Jon,"soon\nJon,Ida,\nKim,Lev,"no, thanks"\nLev,Kim,\n'
    assert "line 2, column 9: this quotation mark" in job.refusal(*job.write(f_csv=form))


@pytest.mark.parametrize(
    ("encoding", "names"), [("shift_jis", "さくら ひなた"), ("gbk", "王芳 李伟"), ("euc-kr", "민준 서연")]
)
def test_an_east_asian_code_page_is_asked_for(job, encoding, names):
    a, b = names.split()
    files = job.write(f_csv=f"Name,Choice 1\n{a},{b}\n{b},{a}\n".encode(encoding))
    assert "--encoding" in job.refusal(*files)
    assert job.read(*files, "--encoding", encoding)["preferences"] == {a: [b], b: [a]}


def test_a_file_that_fits_two_formats(job):
    files = job.write(a_txt="3 2\n1 1 2\n2 1 2\n3 1 2\n1 2 1 3\n2 1 3 2\n")
    assert "algmatch-hr" in job.refusal(*files)
    assert job.read(*files, "--format", "algmatch-hr")["sides"][1]["capacities"] == {"1": 2}


def test_a_capacity_for_people_who_list_each_other(job):
    files = job.write(f_csv="Name,Choice 1,Choice 2\nIda,Jon,Kim\nJon,Ida,Kim\nKim,Jon,Ida\n")
    assert "rooms of two" in job.refusal(*files, "--capacity", "2", "--unlisted", "last")
    read = job.read(*files, "--capacity", "2", *job.advice("each is to have that many partners"))
    assert read["capacities"] == {"Ida": 2, "Jon": 2, "Kim": 2}


@pytest.mark.parametrize(
    ("above", "below", "later"),
    [
        ("2027-02-09 08:00:00", "2027-02-01 11:00:00", "Cove"),
        ("9/9/2026 8:00:00", "9/1/2026 11:04:11", "Cove"),
        ("02.09.26 08:00", "30.08.26 11:00", "Cove"),
        ("1/2/2027 1:05:00 PM", "1/2/2027 11:00:00 AM", "Cove"),
        ("1/2/2027 12:05:00 AM", "1/2/2027 1:00:00 AM", "Dune"),
        ("2027-02-01 11:00:00", "2027-02-01 11:00:00", "Dune"),
        ("5/9/2026 8:00:00", "2/10/2026 8:00:00", "Dune"),
    ],
)
def test_the_later_answer_is_told_by_its_time(job, above, below, later):
    form = f"Timestamp,Name,Choice 1\n{above},Ida,Cove\n{above},Jon,Weir\n{below},Ida,Dune\n"
    files = job.write(f_csv=form, p_csv=PLACES)
    assert job.wishes(*files, "--repeated", "last")["Ida"] == [later]
    assert job.wishes(*files, "--repeated", "first")["Ida"] == list({"Cove", "Dune"} - {later})


def test_a_comma_parts_a_choice_only_if_a_part_stands_alone(job):
    form = 'Name,Choice 1,Choice 2\nIda,"Art, Craft",Cove\nJon,Dune,"Art, Craft"\nKim,"Cove, Dune",Weir\n'
    assert job.wishes(*job.write(f_csv=form)) == {
        "Ida": ["Art, Craft", "Cove"],
        "Jon": ["Dune", "Art, Craft"],
        "Kim": [["Cove", "Dune"], "Weir"],
    }


def test_two_names_with_one_address(job):
    form = table("Email,Name,Choice 1,Choice 2,Choice 3", "{mail},{name},{choices}")
    files = job.write(f_csv=form + "jon@example.org,Jonathan Park,Dune,Cove,Weir\n", p_csv=PLACES)
    assert len(job.wishes(*files)) == 5
    merged = job.wishes(*files, *job.advice("they are one person"), "--repeated", "last")
    assert merged == WISHES | {"Jon Park": ["Dune", "Cove", "Weir"]}


def test_capacities_that_replace_others(job):
    files = job.write(s_csv=STUDENTS, p_csv=PLACES, q_csv=PLACES.replace("Cove,2", "Cove,3"))
    read = job.read(*files[:2], "--capacities", files[2], *ANYONE)
    assert f'"Cove" has {read["sides"][1]["capacities"]["Cove"]}, not' in job.said


def test_wishes_alone_are_read_for_allocation_as_advised(job):
    files = job.write(s_csv="Name,Choice 1\nIda,Dune\nJon,Dune\n", p_csv=PLACES)
    job.refusal(*files)
    advice = job.advice("people may also get a place that they did not list")
    assert "All 2 are placed" in job.run("solve", *files, *advice)
