package dev.leadline.cli.serve;

import dev.leadline.cli.Shutdown;
import picocli.CommandLine.Command;

/** Runs the whole pipeline for real devices. */
@Command(name = "serve", description = "Run everything in one process, and wait for devices.")
public final class ServeCommand extends PipelineCommand {

  @Override
  public void run() {
    serve(pipeline -> Shutdown.await());
  }
}
