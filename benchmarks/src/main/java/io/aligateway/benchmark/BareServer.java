package io.aligateway.benchmark;

import io.aligateway.link.Control;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;

/** The least that stores before it acknowledges: a thread for each link, and one SQLite commit for each spill. */
final class BareServer implements AutoCloseable {

    private final ServerSocket server = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
    private final Connection connection;
    private final PreparedStatement insert;

    BareServer(Path file) throws IOException, SQLException {
        connection = DriverManager.getConnection(
                "jdbc:sqlite:" + file + "?journal_mode=WAL&synchronous=FULL&jdbc.get_generated_keys=false");
        try (Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE frame (raw BLOB)");
        }
        insert = connection.prepareStatement("INSERT INTO frame VALUES (?)");
        acceptOne();
    }

    int port() {
        return server.getLocalPort();
    }

    private void acceptOne() {
        Thread thread = new Thread(this::serve, "bare-server");
        thread.setDaemon(true);
        thread.start();
    }

    private void serve() {
        try (Line line = new Line(server.accept())) {
            acceptOne();
            for (byte[] spill = line.receive(); spill.length > 0; spill = line.receive()) {
                store(spill);
                line.write(new byte[] {Control.ACK});
            }
        } catch (IOException | SQLException e) {
            if (!server.isClosed()) {
                throw new IllegalStateException(e);
            }
        }
    }

    private synchronized void store(byte[] spill) throws SQLException {
        insert.setBytes(1, spill);
        insert.executeUpdate();
    }

    @Override
    public void close() throws IOException, SQLException {
        server.close();
        connection.close();
    }
}
