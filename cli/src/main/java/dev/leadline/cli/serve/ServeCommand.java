package dev.leadline.cli.serve;

import dev.leadline.cli.Shutdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs the whole pipeline for real devices. */
@Command(name = "serve", description = "Run everything in one process, and wait for devices.")
public final class ServeCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private PipelineOptions options = new PipelineOptions();

  @Override
  public void run() {
    options.run(spec.commandLine().getOut(), pipeline -> Shutdown.await());
  }
}
