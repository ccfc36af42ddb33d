import python_settings


def test_the_typed_keywords_are_the_study_keys() -> None:
    written = python_settings.FILE.read_text("utf-8")
    assert written == python_settings.text(), "run scripts/python_settings.py"
