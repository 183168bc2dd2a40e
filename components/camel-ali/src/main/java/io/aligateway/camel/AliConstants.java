package io.aligateway.camel;

import org.apache.camel.spi.Metadata;

/** The headers of this library. One whose value is absent is not set. */
public final class AliConstants {

    /** Set by unmarshalling: {@code ali}, {@code heartbeat}, {@code erase}, {@code not-found}, {@code nena}, {@code header}, {@code trailer} or {@code rejected}. */
    public static final String KIND = "CamelAliKind";

    public static final String LAYOUT = "CamelAliLayout";
    public static final String POSITION = "CamelAliPosition";
    public static final String FUNCTION = "CamelAliFunction";
    public static final String NUMBER = "CamelAliNumber";
    public static final String CALLBACK_NUMBER = "CamelAliCallbackNumber";
    public static final String CLASS_OF_SERVICE = "CamelAliClassOfService";
    public static final String SERVICE = "CamelAliService";
    public static final String ESN = "CamelAliEsn";

    /** The stable code of a message of kind {@code rejected}. */
    public static final String ERROR_CODE = "CamelAliErrorCode";

    /** Set by unmarshalling: the bytes of the frame or record as they came, which the data format {@code ali-raw} writes. */
    public static final String RAW = "CamelAliRaw";

    /** Set by the gateway on a sink's messages: the id, which is the same on every redelivery. */
    public static final String ID = "CamelAliId";

    /** Read by the data format {@code nena}: how many records to pass over, header included, as when a load goes on from a checkpoint. */
    public static final String SKIP_RECORDS = "CamelAliSkipRecords";

    /** Read by the data format {@code ali-csv}: false writes a map's values without a header row, as when a file is appended to. */
    public static final String CSV_HEADING = "CamelAliCsvHeading";

    /** A list of findings: after unmarshalling, the message's; after marshalling, what was cut or left out. */
    public static final String FINDINGS = "CamelAliFindings";

    @Metadata(label = "consumer", description = "The address or device that the frame came from.", javaType = "String")
    public static final String PEER = "CamelAliPeer";

    @Metadata(
            label = "consumer",
            description = "Where the frame or record starts in its connection or file, counted from 0.",
            javaType = "Long")
    public static final String OFFSET = "CamelAliOffset";

    @Metadata(
            label = "consumer",
            javaType = "Boolean",
            description =
                    "Set this to true to have a sound frame acknowledged although an error handler dealt with it, or to false to refuse it.")
    public static final String ACKNOWLEDGE = "CamelAliAcknowledge";

    private AliConstants() {}
}
