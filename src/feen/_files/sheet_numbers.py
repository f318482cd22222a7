"""A spreadsheet's numbers as text. It stores dates and times as numbers too."""

import re
from datetime import date, timedelta

# The built-in formats of dates and times, with those of East Asia.
_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_NOT_A_CODE = re.compile(r'"[^"]*+"|\[[^\]]*+\]|[\\_*].|General', re.IGNORECASE)
_DAY = 86_400
# 1 January 1970, by each way of counting days, and the last day of 9999.
_FROM_1900, _FROM_1904, _LAST_DAY = 25_569, 24_107, 2_957_003


def is_date_format(number: int, code: str | None) -> bool:
    if code is None:
        return number in _DATE_FORMATS
    return re.search("[dmyhs]", _NOT_A_CODE.sub("", code[:255]), re.IGNORECASE) is not None


def shown_number(text: str, is_date: bool, counts_from_1904: bool) -> str:
    """A date is given as ISO 8601 has it."""
    try:
        number = float(text)
    except ValueError:
        return text
    if not (is_date and 0 <= number <= _LAST_DAY):
        # A spreadsheet shows 15 digits, and stores 0.3 as 0.29999999999999999.
        return text if text.isdecimal() else f"{number:.15g}"
    days, seconds = divmod(round(number * _DAY), _DAY)
    clock = f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    if not days:
        return clock
    day = date(1970, 1, 1) + timedelta(days - (_FROM_1904 if counts_from_1904 else _FROM_1900))
    return f"{day} {clock}" if seconds else str(day)
