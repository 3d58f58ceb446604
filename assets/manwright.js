// Filled in with the search.
