# One image for every Leadline command. See docs/deployment.md.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B --no-transfer-progress -Dquick -Dmaven.test.skip package \
  && mkdir /opt/leadline \
  && tar -xzf platform/distribution/target/leadline-*.tar.gz -C /opt/leadline --strip-components=1

FROM eclipse-temurin:17-jre-noble
# curl is for health checks. A new volume takes its owner from the directory that it is mounted on.
RUN apt-get update \
  && apt-get install -y --no-install-recommends curl \
  && rm -rf /var/lib/apt/lists/* \
  && groupadd --gid 10001 leadline \
  && useradd --uid 10001 --gid 10001 --home-dir /var/lib/leadline --no-create-home leadline \
  && install -d -o leadline -g leadline \
    /var/lib/leadline /etc/leadline/security /etc/leadline/monitoring /etc/leadline/ward
COPY --from=build /opt/leadline /opt/leadline
ENV PATH=/opt/leadline/bin:$PATH
USER 10001:10001
WORKDIR /var/lib/leadline
EXPOSE 7070 8080 8081 8082 8083
ENTRYPOINT ["leadline"]
CMD ["--help"]
