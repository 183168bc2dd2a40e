# Alert rules for Prometheus. Name this file under rule_files, and call the gateway's scrape job ali-gateway.
# docs/alarms.md has the scrape configuration.
groups:
  - name: ali-gateway
    rules:
      # A gateway cannot send an alarm about its own end, so keep this rule even if you use its alarms.
      - alert: AliGatewayUnreachable
        expr: up{job="ali-gateway"} == 0 or absent(up{job="ali-gateway"})
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The ALI Gateway {{ $labels.instance }} does not answer"

      # The average also catches a link that comes and goes, and keeps it to one alert.
      - alert: AliPartNotUp
        expr: max without (state) (avg_over_time(ali_part_state{state="up"}[5m])) < 0.8
        for: 30s
        keep_firing_for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The {{ $labels.role }} {{ $labels.name }} has not been up for a minute or more of the last five"

      - alert: AliCallsWaiting
        expr: ali_part_oldest_waiting_seconds{role=~"feed|sink|database"} > 60
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "A message has waited {{ $value | humanizeDuration }} for the {{ $labels.role }} {{ $labels.name }}"

      - alert: AliFileWaiting
        expr: ali_part_oldest_waiting_seconds{role="carrier"} > 3600
        labels: {severity: warning}
        annotations:
          summary: "A file of the carrier {{ $labels.name }} is not loaded after {{ $value | humanizeDuration }}"

      - alert: AliMessagesRejected
        expr: increase(ali_part_rejected_total{role=~"feed|sink|service"}[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.role }} {{ $labels.name }} has new entries in the error channel"

      - alert: AliLinkDamagesFrames
        expr: increase(ali_link_damaged_frames_total[15m]) > 3
        labels: {severity: warning}
        annotations:
          summary: "Frames on the link {{ $labels.link }} arrive damaged; check the cable, the baud rate and the parity"
