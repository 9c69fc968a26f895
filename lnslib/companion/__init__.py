"""What only the book needs. Requires the `book` extra, and is not public interface."""
