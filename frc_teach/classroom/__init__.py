"""For a lecturer: a class's results, exam papers and a Moodle question bank, all from the same questions."""
