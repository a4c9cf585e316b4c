"""The graph families and the peer that oddcut is measured against."""
