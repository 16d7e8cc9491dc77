"""Find the prose in HTML, Markdown and subtitles, as passages with offsets in the file."""
