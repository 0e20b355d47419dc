//! Reading and writing the languages of computer algebra systems.
