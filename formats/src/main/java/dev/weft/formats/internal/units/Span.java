package dev.weft.formats.internal.units;

/** A labelled stretch of a text. Offsets count {@code char}s, and the end is exclusive. */
public record Span(int start, int end, String label) {}
