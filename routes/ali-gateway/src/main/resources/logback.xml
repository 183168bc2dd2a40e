<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <contextListener class="ch.qos.logback.classic.jul.LevelChangePropagator"/>
  <conversionRule conversionWord="maskedMessage" class="io.aligateway.cli.MaskedMessage"/>

  <!-- One line for each event, on standard error. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %maskedMessage%n%nopex</pattern>
    </encoder>
  </appender>

  <logger name="io.aligateway" level="${ALI_LOG_LEVEL:-INFO}"/>

  <!-- The part that owns a link tells of its state. -->
  <logger name="io.aligateway.camel.link.LinkState" level="OFF"/>

  <!-- These only repeat a failure to start, which the command reports in one line. -->
  <logger name="org.apache.camel.impl.engine.AbstractCamelContext" level="OFF"/>
  <logger name="org.springframework.boot" level="OFF"/>
  <logger name="com.zaxxer.hikari" level="OFF"/>

  <!-- Kafka's client logs each of its attempts to connect. The overview and the health entries say what is wrong. -->
  <logger name="org.apache.kafka" level="ERROR"/>

  <logger name="org.apache.camel.component.kafka.KafkaFetchRecords" level="ERROR"/>

  <!-- MariaDB's driver logs each of the server's complaints, and those quote callers' data. -->
  <logger name="org.mariadb.jdbc" level="OFF"/>

  <!-- In more detail, these quote what is sent to the sign-on provider, and so the client secret. -->
  <logger name="org.springframework.web.client" level="WARN"/>
  <logger name="org.springframework.security.oauth2" level="WARN"/>
  <logger name="org.apache.hc.client5.http.headers" level="WARN"/>
  <logger name="org.apache.hc.client5.http.wire" level="WARN"/>

  <root level="${ALI_LOG_LEVEL:-WARN}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
