"""A race reads the files, ranges and lengths that it is given, and says what it read."""

from racing import RaceCase

SCAN = ("--methods=scan", "--tau=1/2")


class InputsTest(RaceCase):
    def test_several_files_in_a_given_format(self):
        files = self.file("dna.1KB", "ACGT" * 250), self.file("dna.2KB", "AAC" * 700)
        status, printed = self.race(*files, "--format=u8", "--lengths=2:9", *SCAN)
        self.assertEqual(status, 0, printed)
        self.assertIn("Read dna.1KB as u8: n = 1000, σ = 4", printed)
        self.assertEqual([(each["input"], each["sigma"], each["shortest"], each["longest"])
                          for each in self.records(ranges="all", answers="some")],
                         [("dna.1KB", "4", "2", "2"), ("dna.2KB", "2", "2", "9")])

    def test_a_text_read_as_lines_says_how_to_get_bytes(self):
        for text, expected in (("ACGT" * 250, 1), ("some words\nand more\n" * 20, 0)):
            with self.subTest(text=text[:10]), self.stderr_of_programs() as errors:
                status, printed = self.race(self.file("text", text), "--lengths=1:2", *SCAN)
                self.assertEqual(status, expected)
                self.assertIn("pass --format u8", printed + errors())

    def test_given_ranges_count_from_one_and_include_both_ends(self):
        data = self.file("data.txt", "1\n2\n3\n3\n" * 5)
        ranges = self.file("ranges.txt", "# first last\r\n1 20\r\n\r\n1,3\r\n")
        self.assertEqual(self.race(data, f"--ranges={ranges}", *SCAN)[0], 0)
        self.assertEqual([(each["answers"], each["shortest"], each["longest"])
                          for each in self.records(ranges="all")],
                         [("any", "3", "20"), ("none", "3", "3")])

    def test_ranges_or_lengths_that_do_not_fit_are_refused(self):
        data = self.file("data.txt", "1\n2\n" * 10)
        for line in ("0 5", "5 4", "1 21", "1", "1 2 3", "-1 4", "1.5 4", "1 " + "9" * 30):
            with self.subTest(line=line), self.stderr_of_programs() as errors:
                ranges = self.file("ranges.txt", f"1 2\n{line}\n")
                self.assertEqual(self.race(data, f"--ranges={ranges}", *SCAN)[0], 1)
                self.assertIn("ranges.txt, line 2: ", errors())
        self.assertEqual(self.race(data, "--lengths=21:30", *SCAN)[0], 1)

    def test_ranges_with_no_answer_stand_in_and_are_marked(self):
        data = self.file("distinct.txt", "".join(f"{i}\n" for i in range(100)))
        status, printed = self.race(data, "--lengths=10:20", *SCAN)
        self.assertEqual(status, 0)
        self.assertIn("10 to 20 §", printed)
        self.assertIn("have an answer to be timed: 0.0% of those of 10 to 20", printed)
