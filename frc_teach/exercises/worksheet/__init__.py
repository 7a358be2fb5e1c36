"""What a worksheet does and shows, for a notebook and for the website alike."""
