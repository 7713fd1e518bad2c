package dev.leadline.console.api;

import dev.leadline.console.history.History;
import dev.leadline.console.live.Traces;
import dev.leadline.console.ward.Orders;
import dev.leadline.console.ward.Progress;
import dev.leadline.console.ward.Ward;
import java.time.InstantSource;

/** The parts of a console that the routes answer from. */
public record Station(
    Ward ward,
    Progress progress,
    Orders orders,
    History history,
    Traces traces,
    InstantSource clock) {}
