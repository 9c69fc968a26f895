"""Cached measurements that only released notebooks make."""
