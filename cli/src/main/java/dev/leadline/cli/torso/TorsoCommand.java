package dev.leadline.cli.torso;

import picocli.CommandLine.Command;

/** Groups the commands of the simulated heart and body. */
@Command(
    name = "torso",
    description = "Predict what electrodes see on a simulated heart and body.",
    subcommands = {
      RecordCommand.class,
      MapCommand.class,
      DisplacementCommand.class,
      TorsoCompareCommand.class,
      VerifyCommand.class
    })
public final class TorsoCommand {}
