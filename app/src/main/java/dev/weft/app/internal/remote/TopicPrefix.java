package dev.weft.app.internal.remote;

import dev.weft.app.internal.cli.Converters;
import dev.weft.topology.internal.Topics;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The option that lets several services share a cluster. */
public final class TopicPrefix {
  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      converter = Parser.class,
      defaultValue = Topics.DEFAULT_PREFIX,
      description = "What the topics' names start with (default: ${DEFAULT-VALUE}).")
  private Topics topics;

  public Topics topics() {
    return topics;
  }

  static final class Parser implements ITypeConverter<Topics> {
    @Override
    public Topics convert(String value) {
      return Converters.parsed(Topics::new, value);
    }
  }
}
