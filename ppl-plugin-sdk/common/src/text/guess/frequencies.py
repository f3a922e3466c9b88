"""Prints frequencies.rs. Needs `pip install wordfreq`, and translations under /usr/share/locale."""

import gettext
import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import wordfreq

ALPHABETS = {
    "FRENCH": "fr", "GERMAN": "de", "SPANISH": "es", "PORTUGUESE": "pt", "ITALIAN": "it ca", "DUTCH": "nl", "SWEDISH": "sv",
    "DANISH": "da nb", "FINNISH": "fi et", "ICELANDIC": "is", "POLISH": "pl", "CZECH": "cs sk", "HUNGARIAN": "hu",
    "ROMANIAN": "ro", "CROATIAN": "sh sl", "TURKISH": "tr", "LITHUANIAN": "lt", "LATVIAN": "lv", "VIETNAMESE": "vi",
    "RUSSIAN": "ru", "UKRAINIAN": "uk be", "BULGARIAN": "bg", "SERBIAN": "sr mk", "GREEK": "el", "HEBREW": "he",
    "ARABIC": "ar", "PERSIAN": "fa", "THAI": "th",
}
CHARACTERS = {"SIMPLIFIED_CHINESE": "zh", "TRADITIONAL_CHINESE": "zh_TW", "JAPANESE": "ja", "KOREAN": "ko"}
MOST_BITS = 11
HEADER = """\
//! How often letters follow each other. Written by `frequencies.py`, which counts them in the word lists of
//! Robyn Speer's wordfreq and, for languages that it lacks, in the translations that Debian ships.
//!
//! A list of letters is cut by `|` into tiers: the first costs 1 bit, the next 2, and so on. An alphabet has
//! a row for each letter, which starts with it and lists what follows it. `_` is a word's edge, and the row
//! `1` lists the words of one letter. The rows are sorted."""


def translated_words(code: str) -> Counter[str]:
    words: Counter[str] = Counter()
    for path in sorted(Path("/usr/share/locale", code, "LC_MESSAGES").glob("*.mo")):
        try:
            messages = vars(gettext.GNUTranslations(path.open("rb")))["_catalog"].values()
        except (UnicodeError, ValueError, IndexError):
            continue
        for message in messages:
            words.update(re.findall(r"(?:[^\W\d_]|[\u0e31-\u0e4e])+", message.lower()))
    return words


def with_separate_tones(word: str) -> str:
    """As windows-1258 writes it."""
    def split(letter: str) -> str:
        parts = unicodedata.normalize("NFD", letter)
        tone = "".join(part for part in parts if part in "\u0300\u0301\u0303\u0309\u0323")
        whole = letter in "àáèéíóùú"
        return letter if whole else unicodedata.normalize("NFC", parts.replace(tone, "")) + tone
    return "".join(map(split, word))


def spellings(code: str, word: str) -> list[str]:
    if code == "el":
        return [re.sub("σ$", "ς", word)]
    if code == "ro":
        return [word.replace("ș", "ş").replace("ț", "ţ")] * 3 + [word]
    if code == "fa":
        return [word.replace("ی", "ي"), word]
    return [with_separate_tones(word), word] if code == "vi" else [word]


def is_counted(word: str) -> bool:
    are_letters = all(unicodedata.category(c)[0] in "LM" and c not in "ªºµ" for c in word)
    is_mixed = re.search("[a-z]", word) and re.search("[\u0370-\u1dff\u2000-\uffff]", word)
    return are_letters and not word.isascii() and not is_mixed


def weighted_words(code: str) -> Iterator[tuple[str, float]]:
    sources = [wordfreq.get_frequency_dict(code, "small")] if code in wordfreq.available_languages() else []
    # wordfreq spells ß as ss.
    if code == "de" or not sources:
        sources.append(translated_words(code))
    for source in sources:
        # Flattened, because files hold more names and nouns than running text does.
        words = {word: frequency**0.8 for word, frequency in source.items() if is_counted(word)}
        total = sum(words.values())
        for word, weight in words.items():
            forms = spellings(code, word)
            yield from ((form, weight / total / len(forms)) for form in forms)


def tiers(counts: dict[str, float], most_bits: int, total: float) -> str:
    found = [""] * most_bits
    for letter, count in sorted(counts.items()):
        bits = max(1, round(math.log2(total / count)))
        if bits <= most_bits:
            found[bits - 1] += letter
    return "|".join(found).rstrip("|")


def rows(codes: str) -> Iterator[str]:
    after: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for word, weight in (pair for code in codes.split() for pair in weighted_words(code)):
        if len(word) == 1:
            after["1"][word] += weight
            continue
        for first, second in zip("_" + word, word + "_"):
            after[first][second] += weight
    words = sum(after["_"].values())
    for letter, counts in sorted(after.items()):
        if letter == "1":
            yield letter + tiers(counts, MOST_BITS, words)
        elif sum(counts.values()) > words / 3000:
            yield letter + tiers(counts, MOST_BITS, sum(counts.values()))


def print_wrapped(pieces: Iterable[str], separator: str, end: str) -> None:
    line = ""
    for piece in pieces:
        if sum(2 if unicodedata.east_asian_width(c) == "W" else 1 for c in line + piece) > 104:
            print(f"    {line.rstrip()}{end}")
            line = ""
        line += piece + separator
    print(f"    {line.rstrip()}{end}")


print(HEADER)
for name, codes in ALPHABETS.items():
    print(f"\n#[rustfmt::skip]\npub const {name}: &[&str] = &[")
    print_wrapped((f'"{row}",' for row in rows(codes)), " ", "")
    print("];")
for name, code in CHARACTERS.items():
    counts: dict[str, float] = defaultdict(float)
    for word, weight in weighted_words(code):
        for character in word:
            counts[character] += weight
    print(f'\npub const {name}: &str = "\\')
    print_wrapped(tiers(counts, MOST_BITS, sum(counts.values())), "", "\\")
    print('";')
