package io.aligateway.cli;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.control.ControlClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** How a command is told which part it is about. */
final class PartName {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "ROLE",
            description = "feed, sink, carrier, service, database, msag or routes, as 'ali status' shows it.")
    private @Nullable String role;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "NAME",
            description = "The part's name. The database and msag need none.")
    private @Nullable String name;

    boolean isGiven() {
        return role != null;
    }

    /** Its path in the API. */
    String path() {
        if (role == null || (name == null && !role.matches("database|msag"))) {
            throw new IllegalArgumentException(
                    "give the part's role and its name, as in 'sink cad'; 'ali status' lists them");
        }
        return path(role, requireNonNullElse(name, role));
    }

    static String path(String role, String name) {
        return "/api/parts/" + ControlClient.encoded(role) + "/" + ControlClient.encoded(name);
    }

    @Override
    public String toString() {
        return name == null || name.equals(role) ? String.valueOf(role) : role + " " + name;
    }
}
