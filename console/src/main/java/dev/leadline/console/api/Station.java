package dev.leadline.console.api;

import dev.leadline.console.audit.AuditReader;
import dev.leadline.console.audit.AuditTrail;
import dev.leadline.console.history.History;
import dev.leadline.console.live.Traces;
import dev.leadline.console.login.Sessions;
import dev.leadline.console.ward.Orders;
import dev.leadline.console.ward.Progress;
import dev.leadline.console.ward.Ward;
import dev.leadline.service.security.Security;
import java.time.InstantSource;

/** The parts of a console that the routes answer from. */
public record Station(
    Ward ward,
    Progress progress,
    Orders orders,
    History history,
    Traces traces,
    Security security,
    Sessions sessions,
    AuditTrail audit,
    AuditReader auditReader,
    InstantSource clock) {}
