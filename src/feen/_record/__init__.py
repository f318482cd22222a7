"""A record: a position with its game and all else that people hold beside it."""

from feen._record.record import Record, as_record, make_record, setup_of, start_record, with_tags

__all__ = ["Record", "as_record", "make_record", "setup_of", "start_record", "with_tags"]
