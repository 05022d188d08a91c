import tempfile
import unittest
from pathlib import Path

from check_docs import Project


def faults_of(page: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        files = {
            "README.md": "# A title\n\n[The page](docs/page.md)\n",
            "docs/page.md": page,
            "render/fog/fog.cpp": "",
            "tests/fog_test.cpp": "TEST(Fog, IsGrey) {}",
        }
        for name, text in files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text, encoding="utf-8")
        return "\n".join(Project(root).faults())


class CheckDocs(unittest.TestCase):
    def test_a_sound_page_has_no_faults(self) -> None:
        page = "# Fog\n\n| a | b |\n|---|--:|\n| `fog/` | [up](../README.md#a-title) |\n\n`Fog.IsGrey` reads `sky.toml`.\n"
        self.assertEqual(faults_of(page + "\n```sh\n# a | b\ncat render/fog/fog.cpp\n```\n"), "")

    def test_each_fault_is_named_with_its_line(self) -> None:
        for page, fault in {
            "#Fog": "1: this heading",
            "| a | b |\n|---|---|\n| one;\nand more | two |": "3: this row",
            "| a | b |\n| one | two |": "1: a table needs a rule",
            "\nfunctions, | | light | more": "2: a table's row",
            "an `open span": "1: a code span",
            "[a](lost.md)": "1: lost.md leads to no file",
            "[a](../README.md#lost)": "1: ../README.md#lost leads to no heading",
            "`fog/lost.glsl`": "1: there is no fog/lost.glsl",
            "```sh\ndocs/lost.sh 3\n```": "2: there is no docs/lost.sh",
            "`Fog.IsGreen`": "1: there is no test",
        }.items():
            self.assertIn(f"docs/page.md:{fault}", faults_of(page))


if __name__ == "__main__":
    unittest.main()
