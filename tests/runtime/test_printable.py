from bbalg.runtime.printable import printable


def test_only_unsafe_characters_are_spelled_out():
    assert printable("\x1b[2J\r\u202e\ud800") == r"\x1b[2J\r\u202e\ud800"
    assert printable("Гросс ℓ\n") == "Гросс ℓ\n"
