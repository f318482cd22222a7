"""Xiangqi's own game records: WXF and DhtmlXQ."""
