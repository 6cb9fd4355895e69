package dev.weft.topology.internal.learn;

import dev.weft.topology.internal.publish.Address;
import dev.weft.topology.internal.publish.Outlet;
import dev.weft.topology.internal.publish.Sink;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs an {@link Updater} on its task's stores, inside the task's transaction. */
public final class UpdateProcessor implements Processor<String, Step, Address, byte[]> {
  private final Outlet outlet;
  private final int partitions;
  private Updater updater;

  public UpdateProcessor(Outlet outlet, int partitions) {
    this.outlet = outlet;
    this.partitions = partitions;
  }

  @Override
  public void init(ProcessorContext<Address, byte[]> context) {
    Sink sink =
        (address, value, headers, ageMillis) ->
            context.forward(
                new Record<>(
                    address,
                    value,
                    Math.max(0, context.currentSystemTimeMs() - ageMillis),
                    headers));
    updater = new Updater(outlet, sink, TaskStores.of(context).inbox(), partitions);
  }

  @Override
  public void process(Record<String, Step> record) {
    updater.apply(record.value());
  }
}
