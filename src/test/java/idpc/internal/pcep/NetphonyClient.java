package idpc.internal.pcep;

import es.tid.pce.pcep.PCEPProtocolViolationException;
import es.tid.pce.pcep.constructs.Request;
import es.tid.pce.pcep.constructs.Response;
import es.tid.pce.pcep.messages.PCEPKeepalive;
import es.tid.pce.pcep.messages.PCEPMessage;
import es.tid.pce.pcep.messages.PCEPOpen;
import es.tid.pce.pcep.messages.PCEPRequest;
import es.tid.pce.pcep.messages.PCEPResponse;
import es.tid.pce.pcep.objects.BandwidthRequested;
import es.tid.pce.pcep.objects.EndPointsIPv4;
import es.tid.pce.pcep.objects.RequestParameters;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;

/** A session in which Netphony's library encodes and decodes every message. */
final class NetphonyClient implements AutoCloseable {
    private final Socket socket;
    private final DataInputStream in;

    NetphonyClient(InetSocketAddress server) throws IOException, PCEPProtocolViolationException {
        socket = new Socket(server.getAddress(), server.getPort());
        socket.setSoTimeout(30_000);
        in = new DataInputStream(socket.getInputStream());
        PCEPOpen open = new PCEPOpen(TestRouter.read(in));
        PCEPOpen own = new PCEPOpen();
        own.setKeepalive(open.getKeepalive());
        own.setDeadTimer(open.getDeadTimer());
        send(own);
        // Answers the server's Keepalive with the same.
        send(new PCEPKeepalive(TestRouter.read(in)));
    }

    Response ask(long id, InetAddress source, InetAddress target, float bytesPerSecond)
            throws IOException, PCEPProtocolViolationException {
        RequestParameters parameters = new RequestParameters();
        parameters.setRequestID(id);
        parameters.setPbit(true);
        EndPointsIPv4 ends = new EndPointsIPv4();
        ends.setSourceIP((Inet4Address) source);
        ends.setDestIP((Inet4Address) target);
        ends.setPbit(true);
        BandwidthRequested bandwidth = new BandwidthRequested();
        bandwidth.setBw(bytesPerSecond);
        Request request = new Request();
        request.setRequestParameters(parameters);
        request.setEndPoints(ends);
        request.setBandwidth(bandwidth);
        PCEPRequest message = new PCEPRequest();
        message.addRequest(request);
        send(message);
        return new PCEPResponse(TestRouter.read(in)).getResponse(0);
    }

    private void send(PCEPMessage message) throws IOException, PCEPProtocolViolationException {
        message.encode();
        socket.getOutputStream().write(message.getBytes());
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
