"""The editor's model: an action in, a view out, both plain JSON. The page and the widget only draw it."""

from feen._editor.editor import Editor

__all__ = ["Editor"]
