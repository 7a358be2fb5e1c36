"""Class lists as people save them, and the names that students type."""

import pytest
from openpyxl import Workbook

from frc_teach.classroom.names import Directory, Person
from frc_teach.classroom.roster import read_roster

PEOPLE = {
    "José García": "s1000101",
    "Seán O'Neil": "s1000102",
    "Işık Yılmaz": "s1000103",
    "Anna-Lena Müller": "s1000104",
    "Wang Xiaoming": "s1000105",
    "Wei Li": "s1000106",
    "Li Wei": "s1000107",
    "王 小明": "0001234",
    "प्रिया": "priya@example.org",
    "प्रेया": "",
    "Student 101": "",
    "Student 102": "",
}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("GARCIA, jose", ["José García"]),
        ("Sean O’Neil", ["Seán O'Neil"]),
        ("oneil sean", ["Seán O'Neil"]),
        ("Sean O Neil", ["Seán O'Neil"]),
        ("ISIK YILMAZ", ["Işık Yılmaz"]),
        ("Anna Lena Mueller", ["Anna-Lena Müller"]),
        ("Xiao Ming Wang", ["Wang Xiaoming"]),
        ("王小明", ["王 小明"]),
        ("प्रेया", ["प्रेया"]),
        ("student 102", ["Student 102"]),
        ("Pepe (S1000101)", ["José García"]),
        ("Garcia1000101", ["José García"]),
        ("1 000 102", ["Seán O'Neil"]),
        ("1234", ["王 小明"]),
        ("Priya@example.org", ["प्रिया"]),
        ("Jose Garcia 999999", ["José García"]),
        ("Li Wei #1000106", ["Wei Li"]),
        ("Li Wei", ["Wei Li", "Li Wei"]),
        ("Jose Garcia s1000102", ["José García", "Seán O'Neil"]),
        ("Jose s1000102", ["José García", "Seán O'Neil"]),
        ("José", []),
        ("José Müller", []),
        ("Student 103", []),
        ("?", []),
    ],
)
def test_a_typed_name_finds_its_person_and_never_one_of_two(typed, meant):
    directory = Directory([Person(name, (number,), (), ()) for name, number in PEOPLE.items()])
    assert [list(PEOPLE)[i] for i in sorted(directory.meant_by(typed))] == meant


FORMS = {
    "Moodle": "First name,Last name,ID number,Email address\nZoë,O’Neil,1001,z@example.org\nBo,Ek,1002,\n",
    "German": "Kurs 3;;\n;;\nMatrikel-Nr.;Name;Vorname\n1001;O'Neil;Zoë\n;;\n1002;Ek;Bo\n",
    "titled": 'Students\r\n\r\n"Student ID", "Name "\r\n1001, "O\'Neil, Zoë"\r\n1002, "Ek,\nBo"\r\nTotal,2',
    "tabs": "Name\tID\rZoë\xa0O'Neil\t1001.0\rName\tID\rBo Ek\t1002\rBo Ek\t1002",
    "Excel's hint": "sep=;\nName;Student no.\nZoë O'Neil;1001\nBo Ek;1002\n",
    "fenced": "```\nName,ID\nZoë O'Neil,1001\nBo Ek,1002\n```\n",
    "Catalan": "Nom,Cognoms,Número ID,Institució\nZoë,O’Neil,1001,\nBo,Ek,1002,\n",
    "Finnish": "Kurssi:,Betoni\nPvm:,2.1.2027\nNimi,Tunnus\nZoë O'Neil,1001\nBo Ek,1002",
    "apart": "Cognome,SID,Nome,Anno\nO'Neil,1001,Zoë,2027\nEk,1002,Bo,2027\n",
    "middle names": "Voornaam;Midden;Achternaam;Nr\nZoë;Ann;O'Neil;1001\nBo;;Ek;1002\n",
    "no headings": "1001;O'Neil, Zoë\n1002;Ek, Bo\n",
    "no headings, two names": "Zoë,O'Neil,1001\nBo,Ek,1002\n",
}


def check(roster, numbered=True):
    directory = Directory(roster.people)
    assert len(roster.people) == 2
    assert [directory.meant_by(name) for name in ("Zoë O'Neil", "Bo Ek")] == [{0}, {1}]
    assert [directory.meant_by(name) for name in ("1001", "1002")] == ([{0}, {1}] if numbered else [set()] * 2)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", FORMS.values(), ids=FORMS)
def test_a_roster_reads_however_it_was_saved(tmp_path, text, encoding):
    (tmp_path / "list.csv").write_bytes(text.encode(encoding))
    check(read_roster(tmp_path / "list.csv"))


@pytest.mark.parametrize("text", ["Zoë O'Neil\nBo Ek", "Name\nO'Neil, Zoë\nEk, Bo\n", "O'Neil, Zoë\nEk, Bo\n"])
def test_a_bare_list_of_names_is_a_roster(tmp_path, text):
    (tmp_path / "list.txt").write_text(text, encoding="utf-8")
    check(read_roster(tmp_path / "list.txt"), numbered=False)


def test_another_encoding_can_be_named(tmp_path):
    (tmp_path / "list.csv").write_bytes("Jméno;Číslo\nJiří Dvořák;1001\n".encode("cp1250"))
    assert [person.name for person in read_roster(tmp_path / "list.csv", "cp1250").people] == ["Jiří Dvořák"]


def test_one_cell_of_a_name_or_a_shared_number_finds_nobody(tmp_path):
    (tmp_path / "list.csv").write_text("A,B,C,D\nWai,Sum,1001,2027\nBo,Ek,1002,2027\nSum,,,", encoding="utf-8")
    people = read_roster(tmp_path / "list.csv").people
    assert [person.name for person in people] == ["Wai Sum", "Bo Ek"]
    assert [Directory(people).meant_by(typed) for typed in ("Bo", "Al 2027", "Bo Ek 2027")] == [
        set(),
        set(),
        {1},
    ]


def test_a_workbook_is_a_roster_and_may_give_other_names(tmp_path):
    book = Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Class")
    for row in (["Name", "ID", "Alias"], ["Zoë O'Neil", 1001], ["Bosse Ek", 1002, "B. Ek / Bo Ek"]):
        sheet.append(row)
    book.save(tmp_path / "list.xlsx")
    check(read_roster(tmp_path / "list.xlsx"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no students"),
        (b"Name,ID\n", "no students"),
        (b"%PDF-1.4", "not a table"),
        (bytes(range(256)), "Save it as CSV"),
        (b"Name\n" + b"Bo Ek\n" * 20_001, "limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_roster_that_cannot_be_read_is_refused_with_its_cause(tmp_path, content, cause):
    (tmp_path / "list.csv").write_bytes(content)
    with pytest.raises(ValueError, match=f"list.csv cannot be read.*{cause}"):
        read_roster(tmp_path / "list.csv")
