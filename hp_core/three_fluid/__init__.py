"""Exchangers with one hot stream and two cold ones."""
