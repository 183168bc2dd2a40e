# The archive of 'mvn package', and a Java runtime. From the project's root: docker build -f docker/Dockerfile .
FROM eclipse-temurin:17-jre

ADD routes/ali-gateway/target/ali-gateway-*.tar.gz /opt/
RUN mv /opt/ali-gateway-* /opt/ali-gateway \
    && (/opt/ali-gateway/bin/ali prepare || true) \
    && useradd --system --uid 10911 --create-home --home-dir /var/lib/ali-gateway ali
COPY docker/gateway.yaml /etc/ali-gateway/gateway.yaml
COPY docker/healthcheck /usr/local/bin/healthcheck

USER 10911
VOLUME /var/lib/ali-gateway
EXPOSE 8911 9110 9111
HEALTHCHECK --start-period=60s --timeout=20s CMD ["healthcheck"]
ENTRYPOINT ["/opt/ali-gateway/bin/ali"]
CMD ["run", "--config", "/etc/ali-gateway/gateway.yaml"]
