package dev.gatehouse.testredis;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** One command on a connection of its own, independent of the client under test. */
final class Resp {
    private Resp() {}

    /** Gives the last command's answer: a list's items on one line each, nil as nothing, an error with its dash. */
    static String call(int port, List<List<String>> commands) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(20_000);
            StringBuilder request = new StringBuilder();
            for (List<String> command : commands) {
                request.append('*').append(command.size()).append("\r\n");
                for (String word : command) {
                    int length = word.getBytes(StandardCharsets.UTF_8).length;
                    request.append('$')
                            .append(length)
                            .append("\r\n")
                            .append(word)
                            .append("\r\n");
                }
            }
            socket.getOutputStream().write(request.toString().getBytes(StandardCharsets.UTF_8));
            InputStream in = new BufferedInputStream(socket.getInputStream());
            String answer = "";
            for (int i = 0; i < commands.size(); i++) {
                answer = read(in);
            }
            return answer;
        }
    }

    private static String read(InputStream in) throws IOException {
        String line = line(in);
        String rest = line.substring(1);
        if (line.startsWith("*")) {
            List<String> items = new ArrayList<>();
            for (int i = Integer.parseInt(rest); i > 0; i--) {
                items.add(read(in));
            }
            return String.join("\n", items);
        }
        if (line.startsWith("$")) {
            int length = Integer.parseInt(rest);
            return length < 0 ? "" : new String(in.readNBytes(length + 2), 0, length, StandardCharsets.UTF_8);
        }
        return line.startsWith("-") ? line : rest;
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new IOException("Redis closed the connection");
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }
}
