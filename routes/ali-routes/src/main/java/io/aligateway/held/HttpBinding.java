package io.aligateway.held;

import static java.util.Objects.requireNonNull;

import io.aligateway.ng911.held.HeldException;
import io.aligateway.ng911.held.HeldRequest;
import io.aligateway.pidf.PidfLo;
import io.aligateway.text.Failures;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** HELD's use of HTTP (RFC 5985, section 8), on one connection. Clients get media types wrong, so none is refused. */
@SuppressWarnings("FutureReturnValueIgnored") // a failed write or close ends the connection, and leaves nothing to do
final class HttpBinding extends SimpleChannelInboundHandler<HttpObject> {

    static final int MAX_BYTES = 16 * 1024;

    private static final Logger LOG = LoggerFactory.getLogger(HttpBinding.class);

    /** How long the next request may take to arrive whole. */
    private static final long PATIENCE_SECONDS = 60;

    private static final Pattern TARGET =
            Pattern.compile("(?:https?://[^/]*)?" + HeldSettings.PATH + "(?:/([^/?]+))?/?(?:\\?.*)?");
    private static final Pattern AUTHORITY = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?");
    private static final Pattern QUALITY = Pattern.compile("q=([01](?:\\.\\d{0,3})?)");

    private final Function<Query, Answer> route;
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private @Nullable HttpRequest request;
    private @Nullable Future<?> deadline;

    HttpBinding(Function<Query, Answer> route) {
        this.route = route;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        awaitRequest(context);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        requireNonNull(deadline).cancel(false);
    }

    /** A client that asks and does not read must not fill the memory with answers. */
    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        context.channel().config().setAutoRead(context.channel().isWritable());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause.getCause() instanceof SSLException tls && !(tls instanceof NotSslRecordException)) {
            LOG.warn(
                    "{}: TLS with {} failed: {}",
                    HeldSettings.ID,
                    context.channel().remoteAddress(),
                    Failures.describe(tls));
        }
        context.close();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
        if (part.decoderResult().isFailure()) {
            request = null;
            send(
                    context,
                    refusal(HttpResponseStatus.BAD_REQUEST, "it is no HTTP request, or its head is too long"),
                    false);
            return;
        }
        if (part instanceof HttpRequest head) {
            request = head;
            body.reset();
            if (HttpUtil.is100ContinueExpected(head)) {
                context.writeAndFlush(new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
            }
        }
        // The rest of a long body is read and dropped, since a client hears no answer while it is still sending.
        if (part instanceof HttpContent content && body.size() <= MAX_BYTES) {
            body.writeBytes(ByteBufUtil.getBytes(content.content()));
        }
        HttpRequest head = request;
        if (part instanceof LastHttpContent && head != null) {
            send(context, answer(context, head), HttpUtil.isKeepAlive(head));
        }
    }

    private FullHttpResponse answer(ChannelHandlerContext context, HttpRequest head) {
        Matcher target = TARGET.matcher(head.uri());
        if (!target.matches()) {
            return refusal(HttpResponseStatus.NOT_FOUND, "the path is " + HeldSettings.PATH);
        }
        boolean get = target.group(1) != null && head.method().equals(HttpMethod.GET);
        if (!get && !head.method().equals(HttpMethod.POST)) {
            FullHttpResponse response = refusal(HttpResponseStatus.METHOD_NOT_ALLOWED, "POST a locationRequest");
            response.headers().set(HttpHeaderNames.ALLOW, target.group(1) == null ? "POST" : "GET, POST");
            return response;
        }
        if (head.headers().names().stream().anyMatch(name -> name.regionMatches(true, 0, "If-", 0, 3))) {
            return refusal(HttpResponseStatus.PRECONDITION_FAILED, "a request must not be conditional");
        }
        if (body.size() > MAX_BYTES) {
            return refusal(
                    HttpResponseStatus.OK, "the request is longer than the limit of " + MAX_BYTES / 1024 + " KiB");
        }
        String host = head.headers().get(HttpHeaderNames.HOST, "");
        String accept = head.headers().get(HttpHeaderNames.ACCEPT, "");
        return response(
                HttpResponseStatus.OK,
                route.apply(new Query(
                        (InetSocketAddress) context.channel().remoteAddress(),
                        certificateOf(context),
                        head.headers().get(HttpHeaderNames.AUTHORIZATION, ""),
                        AUTHORITY.matcher(host).matches()
                                ? host
                                : NetUtil.toSocketAddressString(
                                        (InetSocketAddress) context.channel().localAddress()),
                        target.group(1),
                        get ? null : body.toByteArray(),
                        quality(accept, PidfLo.MEDIA_TYPE) > quality(accept, HeldRequest.MEDIA_TYPE))));
    }

    private static double quality(String accept, String mediaType) {
        return Stream.of(accept.toLowerCase(Locale.ROOT).split(",", -1))
                .filter(range -> range.strip().startsWith(mediaType))
                .mapToDouble(range -> QUALITY.matcher(range)
                        .results()
                        .mapToDouble(q -> Double.parseDouble(q.group(1)))
                        .findFirst()
                        .orElse(1))
                .findFirst()
                .orElse(0);
    }

    private static @Nullable String certificateOf(ChannelHandlerContext context) {
        SslHandler tls = context.pipeline().get(SslHandler.class);
        try {
            return tls == null
                    ? null
                    : tls.engine().getSession().getPeerPrincipal().getName();
        } catch (SSLPeerUnverifiedException none) {
            return null;
        }
    }

    private static FullHttpResponse refusal(HttpResponseStatus status, String message) {
        return response(status, Answer.of(new HeldException(HeldException.Code.REQUEST_ERROR, message).toMarkup()));
    }

    private static FullHttpResponse response(HttpResponseStatus status, Answer answer) {
        FullHttpResponse response =
                new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(answer.document()));
        response.headers()
                .set("Content-Type", answer.mediaType() + ";charset=utf-8")
                .setInt("Content-Length", answer.document().length)
                .set("Cache-Control", "no-store");
        return response;
    }

    private void send(ChannelHandlerContext context, FullHttpResponse response, boolean keepAlive) {
        response.headers().set("Connection", keepAlive ? "keep-alive" : "close");
        context.writeAndFlush(response)
                .addListener(keepAlive ? ChannelFutureListener.CLOSE_ON_FAILURE : ChannelFutureListener.CLOSE);
        awaitRequest(context);
    }

    private void awaitRequest(ChannelHandlerContext context) {
        if (deadline != null) {
            deadline.cancel(false);
        }
        deadline = context.executor().schedule(() -> context.close(), PATIENCE_SECONDS, TimeUnit.SECONDS);
    }
}
