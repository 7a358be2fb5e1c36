"""Version 2 of the answers file: the tries that it keeps, and how they merge."""

import json
import random
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from frc_teach.exercises.saving.record import MAX_BYTES, Entry, Record, Unusable, parse
from frc_teach.exercises.saving.tries import History, Try

HERE = Path(__file__).parent
START = datetime(2026, 3, 2, tzinfo=UTC)


def sample(version):
    return (HERE / f"version-{version}.answers.json").read_bytes()


def answers(history):
    return [each.answer for each in history.kept]


def through_a_file(history):
    record = Record("lesson")
    record.put("Ada", "q", Entry(history=history))
    return parse(record.to_bytes()).entries("Ada")["q"].history


def test_the_first_5_and_the_latest_15_are_kept_and_all_are_counted():
    entry = Entry()
    for number in range(30):
        entry = entry.with_try(str(number), "wrong", "f")
    assert answers(through_a_file(entry.history)) == [str(n) for n in (*range(5), *range(15, 30))]
    assert entry.tries == 30


def test_a_try_keeps_the_help_that_came_before_it():
    entry = replace(Entry().with_try("1", "wrong", "f"), hints=2).with_try("2", "right", "f")
    assert [(each.hints, each.verdict) for each in entry.history.kept] == [(0, "wrong"), (2, "right")]


@pytest.mark.parametrize("steps", [25, 120])
def test_copies_that_part_and_meet_agree_with_plain_sets_of_tries(steps):
    for seed in range(40):
        rng = random.Random(seed)
        copies, truth = [History()] * 3, [set(), set(), set()]
        for step in range(steps):
            one, other = rng.sample(range(3), 2)
            if rng.random() < 0.6:
                new = Try(rng.choice("ab"), "wrong", "f", 0, False, START + timedelta(seconds=step))
                copies[one] = copies[one].plus(new)
                truth[one].add(new.time)
            else:
                merged = copies[one].merged(copies[other])
                assert merged == copies[other].merged(copies[one]) == merged.merged(copies[other])
                copies[one], truth[one] = merged, truth[one] | truth[other]
            times = sorted(truth[one])
            assert [each.time for each in copies[one].kept] == times[:5] + times[5:][-15:]
            assert min(len(times), 20) <= copies[one].count <= len(times)
        assert through_a_file(copies[0]) == copies[0]


def test_version_1_keeps_its_last_try_and_its_earlier_ones_are_unknown():
    entries = parse(sample(1)).entries("Maya Okafor")
    moment = entries["moment"].with_try("80 kNm", "right", "f").history
    assert (answers(moment), moment.count, moment.first) == (["120 kNm", "80 kNm"], 3, None)
    assert entries["stage"].history.first.answer == "3.1.1.1"
    assert entries["neutral_axis"].history == History()


def test_a_later_copy_of_a_version_1_file_doubles_no_try():
    record = parse(sample(1))
    record.put("Maya Okafor", "moment", record.entries("Maya Okafor")["moment"].with_try("80", "right", "f"))
    record = parse(record.to_bytes())
    record.merge(parse(sample(1).replace(b"05:24:24", b"06:00:00")))  # as after taking a hint in 0.2.0
    assert [entry.tries for entry in record.entries("Maya Okafor").values()] == [1, 0, 3, 1, 1]


def test_version_2_opens_whole():
    record = parse(sample(2))
    assert json.loads(record.to_bytes()) == json.loads(sample(2))
    moment = record.entries("Maya Okafor")["moment"].history
    assert (answers(moment), moment.count, moment.undated) == (["120 kNm", "95", "1e3"], 4, 2)


@pytest.mark.parametrize(
    "change", [{"history": None}, {"history": [{}]}, {"tries": 2}, {"undated": 0}, {"undated": 9}]
)
def test_a_history_that_is_damaged_is_refused(change):
    whole = json.loads(sample(2))
    whole["students"][1]["questions"]["moment"] |= change
    with pytest.raises(Unusable, match="is damaged"):
        parse(json.dumps(whole).encode())


def test_the_longest_histories_fit_a_browser_and_a_large_class_fits_a_file():
    def size(tries, answer):
        entry = Entry()
        for _ in range(tries):
            entry = entry.with_try(answer, "wrong", "f" * 16)
        record = Record("lesson")
        for key in range(7):
            record.put("Maya Okafor", f"question_{key}", entry)
        return len(record.to_bytes())

    assert 13 * size(50, "x" * 5000) < 2_500_000  # 5 MB, at two bytes a character
    assert 900 * size(3, "123.4 kNm") < MAX_BYTES
