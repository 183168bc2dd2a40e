package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.console.access.Hashes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "hash",
        description = "Makes the hash of a user's password, or a token for a program, for the configuration.")
final class HashCommand {

    private static final int MIN_LENGTH = 12;

    private final Terminal terminal;

    HashCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Command(
            name = "password",
            description = "Asks for a password, or reads one line from standard input, and prints its hash.")
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() needs Java 22
    int password() throws IOException {
        java.io.Console keyboard = terminal.watched() ? System.console() : null;
        String password = keyboard != null
                ? new String(requireNonNullElse(keyboard.readPassword("Password: "), new char[0]))
                : requireNonNullElse(new BufferedReader(new InputStreamReader(terminal.in(), UTF_8)).readLine(), "");
        if (password.length() < MIN_LENGTH) {
            throw new IllegalArgumentException("a password needs at least " + MIN_LENGTH + " characters");
        }
        terminal.say("hash: " + Hashes.ofPassword(password));
        return Ali.CLEAN;
    }

    @Command(name = "token", description = "Prints a new token for the program, and its hash for the configuration.")
    int token() throws IOException {
        String token = Hashes.newToken();
        terminal.say(List.of("token: " + token, "hash: " + Hashes.ofToken(token)));
        return Ali.CLEAN;
    }
}
