package idpc.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Processes;
import idpc.ServerProcess;
import idpc.internal.server.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class AccessTest {
    private static final String TOKEN = "a token, with:odd=characters";

    @TempDir
    Path folder;

    @Test
    void everyRouteButTheHealthCheckNeedsTheToken() throws IOException {
        ProcessBuilder command = ServerProcess.command(folder);
        command.environment().put("IDPC_TOKEN", TOKEN);
        try (ServerProcess server = ServerProcess.start(command, folder)) {
            Client stranger = server.client();
            Client owner = stranger.with("Authorization", "Bearer " + TOKEN);
            List<String> routes = new ArrayList<>(
                    OpenApiTest.routes(owner.get("/openapi.json").json()));
            assertThat(routes.remove("GET /healthz")).isTrue();
            routes.addAll(List.of("GET /", "GET /solves", "GET /docs", "GET /nowhere"));
            for (String route : routes) {
                String[] parts = route.replaceAll("\\{\\w+}", "x").split(" ");
                for (Client refused : List.of(
                        stranger,
                        stranger.with("Authorization", "Bearer wrong"),
                        stranger.with("Cookie", "idpc-session-" + server.url().getPort() + "="))) {
                    assertThat(refused.send(parts[0], parts[1], new byte[0]).status())
                            .as(route)
                            .isEqualTo(401);
                }
                assertThat(owner.send(parts[0], parts[1], new byte[0]).status())
                        .as(route)
                        .isNotEqualTo(401);
            }
            assertThat(stranger.get("/healthz").status()).isEqualTo(200);
            assertThatThrownBy(() -> stranger.open("/api/v1/events")).hasMessageContaining("Handshake");
            String cookie = owner.post("/api/v1/session", "").header("Set-Cookie");
            assertThat(cookie).contains("HttpOnly", "SameSite=Strict").doesNotContain(TOKEN);
            assertThat(stranger.with("Cookie", "a=b; " + cookie.split(";")[0])
                            .open("/api/v1/events")
                            .next()
                            .get("type")
                            .asText())
                    .isEqualTo("load");
        }
    }

    @Test
    void anotherSitesPageCannotDriveTheServer() throws IOException {
        try (Server server = ApiTest.server(folder, Map.of("idpc.server.allowed-hosts", List.of("proxy.example")))) {
            Client client = new Client(server.url());
            for (String origin : List.of("http://other.example", "null", "http://127.0.0.1:1")) {
                assertThat(client.with("Origin", origin)
                                .post("/api/v1/networks", "")
                                .status())
                        .isEqualTo(403);
                assertThatThrownBy(() -> client.with("Origin", origin).open("/api/v1/events"))
                        .hasMessageContaining("Handshake");
            }
            assertThat(client.with("Origin", server.url().toString())
                            .get("/api/v1/solves")
                            .status())
                    .isEqualTo(200);
            Map.of(
                            "rebound.example",
                            403,
                            "127.0.0.1.example",
                            403,
                            "localhost:9",
                            200,
                            "[::1]:9",
                            200,
                            "proxy.example\r\nOrigin: https://proxy.example",
                            200)
                    .forEach((host, status) -> assertThat(client.raw("GET /api/v1/solves", "Host: " + host, ""))
                            .as(host)
                            .startsWith("HTTP/1.1 " + status));
        }
    }

    @Test
    void anyAddressButLoopbackIsRefusedWithoutAToken() {
        assertThatThrownBy(() -> ApiTest.server(folder, Map.of("idpc.server.host", "0.0.0.0")))
                .hasMessageContaining("IDPC_TOKEN");
    }

    @Test
    void aKeystoreTurnsHttpsOn() throws Exception {
        Path keystore = Processes.keystore(folder, "server");
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(keystore.toFile(), Processes.PASSWORD.toCharArray()));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        try (Server server = ApiTest.server(
                folder,
                Map.of(
                        "idpc.server.tls.keystore",
                        keystore.toString(),
                        "idpc.server.tls.password",
                        Processes.PASSWORD))) {
            HttpsURLConnection connection = (HttpsURLConnection)
                    server.url().resolve("/healthz").toURL().openConnection();
            connection.setSSLSocketFactory(context.getSocketFactory());
            assertThat(connection.getResponseCode()).isEqualTo(200);
            connection.disconnect();
        }
    }
}
