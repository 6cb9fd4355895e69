package dev.weft.core.internal.counts;

/** All that the counts take from one pair. Keep it, and the pair can be subtracted exactly. */
public record Contribution(WordPair words, ExpectedLinks links) {}
