package dev.weft.app.internal.remote;

import picocli.CommandLine.Command;

/** {@code weft model}, which only groups others. */
@Command(name = "model", description = "Looks after the service's models.")
public final class ModelCommand {}
