<!-- Tests print Leadline's warnings and nothing of its libraries' chatter. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{0}: %msg%n%ex{5}</pattern>
    </encoder>
  </appender>
  <logger name="dev.leadline" level="${LEADLINE_LOG:-WARN}"/>
  <root level="${LEADLINE_LIBRARY_LOG:-OFF}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
