"""The JavaScript and CSS of the notebook and of the website."""
