package dev.leadline.console.api;

import dev.leadline.console.audit.AuditReader;
import dev.leadline.console.audit.AuditTrail;
import dev.leadline.console.history.PatientHistory;
import dev.leadline.console.live.LiveTraces;
import dev.leadline.console.login.Sessions;
import dev.leadline.console.ward.OperatorActions;
import dev.leadline.console.ward.PipelineHealth;
import dev.leadline.console.ward.Ward;
import dev.leadline.service.security.Security;
import java.time.InstantSource;

/** The parts of a console that the routes answer from. */
public record ConsoleParts(
    Ward ward,
    PipelineHealth progress,
    OperatorActions orders,
    PatientHistory history,
    LiveTraces traces,
    Security security,
    Sessions sessions,
    AuditTrail audit,
    AuditReader auditReader,
    InstantSource clock) {}
