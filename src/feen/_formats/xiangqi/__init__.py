"""Xiangqi's own game records: WXF, DhtmlXQ and dpxq's text."""
