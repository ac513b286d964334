# Build from the repository's root: docker build -f docker/Dockerfile -t mergetraci .
# The .NET images only lend their /usr/share/dotnet. The system is Debian 12, whose SUMO is the one that the tests use.
ARG BASE_IMAGE=docker.io/library/debian:bookworm-slim
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/runtime:10.0

FROM ${RUNTIME_IMAGE} AS runtime

FROM ${SDK_IMAGE} AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
WORKDIR /src
COPY . .
RUN dotnet publish src/MergeTraci.Cli --use-current-runtime --no-self-contained -p:PublishReadyToRun=true --disable-build-servers --output /app

FROM ${BASE_IMAGE} AS sumo
# SUMO's version is pinned. The star admits Debian's own revisions of it, which replace each other in the archive.
ARG SUMO_VERSION=1.15.0+dfsg-*
RUN apt-get update \
    && apt-get install --yes --no-install-recommends "sumo=${SUMO_VERSION}" libssl3 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 1000 --create-home mergetraci \
    && install --directory --owner mergetraci --group mergetraci /work
ENV SUMO_HOME=/usr/share/sumo DOTNET_ROOT=/usr/share/dotnet DOTNET_EnableDiagnostics=0 PATH=/usr/share/dotnet:${PATH}

FROM sumo AS tests
RUN apt-get update \
    && apt-get install --yes --no-install-recommends sumo-tools xvfb python3-protobuf protobuf-compiler chromium libicu72 ca-certificates \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /usr/share/dotnet /usr/share/dotnet
COPY --chown=1000:1000 . /work
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_RUNNING_IN_CONTAINER=true
USER 1000:1000
WORKDIR /work
RUN dotnet build MergeTraci.sln --disable-build-servers
CMD ["dotnet", "test", "MergeTraci.sln", "--no-build"]

FROM sumo AS app
COPY --from=runtime /usr/share/dotnet /usr/share/dotnet
COPY --from=build /app /opt/mergetraci
COPY docker/entrypoint.sh /usr/local/bin/mergetraci
USER 1000:1000
WORKDIR /work
ENTRYPOINT ["mergetraci"]
CMD ["run", "--engine", "sumo"]
