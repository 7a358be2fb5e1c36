"""What each explorer shows and does, in plain Python. A host only carries its messages, and draws."""
