package io.aligateway.sftp;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.carrier.Carrier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes a carrier's two endpoints of the one that its configuration names, with defaults that are safe. */
public final class RemoteUris {

    private static final Pattern ADDRESS = Pattern.compile("(sftp://[^/?]+)(/[^?]*)?(?:\\?(.*))?");
    private static final Pattern OF_CONNECTION = Pattern.compile(
            "(username|password|privateKey.*|knownHosts.*|useUserKnownHostsFile|preferredAuthentications|.*[tT]imeout|serverAlive.*|ciphers|keyExchangeProtocols|serverHostKeys|publicKeyAcceptedAlgorithms|compression)=.*");
    private static final List<String> FOR_BOTH = List.of(
            "strictHostKeyChecking=yes",
            "connectTimeout=10000",
            "soTimeout=30000",
            "stepwise=false",
            "maximumReconnectAttempts=0",
            "jschLoggingLevel=ERROR");
    private static final List<String> FOR_POLLING = List.of(
            "delay=60000",
            "initialDelay=0",
            "throwExceptionOnConnectFailed=true",
            "move=.done",
            "autoCreate=false",
            "streamDownload=true",
            "sortBy=file:modified;file:name",
            "idempotent=true",
            "idempotentKey=RAW{${file:name}-${file:size}-${file:modified}}");

    private RemoteUris() {}

    /**
     * The endpoints for {@code sftp://USER@HOST/FOLDER?OPTIONS}.
     *
     * @param returnFolder relative to the polled one, unless it starts with a slash
     * @throws IllegalArgumentException if it is no such address, or would not check the host's key
     */
    public static Carrier.Remote of(String uri, String returnFolder) {
        Matcher address = ADDRESS.matcher(uri);
        if (!address.matches()) {
            throw new IllegalArgumentException(
                    "write the server as sftp://USER@HOST:PORT/FOLDER?privateKeyFile=KEY&knownHostsFile=FILE");
        }
        List<String> given =
                address.group(3) == null ? List.of() : List.of(address.group(3).split("&(?=\\w+=)", -1));
        if (given.stream()
                .anyMatch(option ->
                        option.matches("(?i)strictHostKeyChecking=(?!yes).*|autoCreateKnownHostsFile=true"))) {
            throw new IllegalArgumentException("the server's host key must be checked; put it into a knownHostsFile");
        }
        String folder = requireNonNullElse(address.group(2), "/");
        String returns =
                returnFolder.startsWith("/") ? returnFolder : folder + (folder.endsWith("/") ? "" : "/") + returnFolder;
        List<String> connection =
                given.stream().filter(OF_CONNECTION.asMatchPredicate()).toList();
        return new Carrier.Remote(
                withOptions(address.group(1) + folder, given, FOR_POLLING),
                withOptions(address.group(1) + returns, connection, List.of("tempPrefix=.", "disconnect=true")),
                returnFolder.startsWith("/"));
    }

    private static String withOptions(String address, List<String> given, List<String> defaults) {
        Map<String, String> options = new LinkedHashMap<>();
        Stream.of(FOR_BOTH, defaults, given)
                .flatMap(List::stream)
                .forEach(option -> options.put(option.split("=", 2)[0], option));
        if (options.containsKey("delete")) {
            options.remove("move");
        }
        return address + "?" + String.join("&", options.values());
    }
}
