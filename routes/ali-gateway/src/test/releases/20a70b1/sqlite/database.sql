PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE IF NOT EXISTS "flyway_schema_history" (
    "installed_rank" INT NOT NULL PRIMARY KEY,
    "version" VARCHAR(50),
    "description" VARCHAR(200) NOT NULL,
    "type" VARCHAR(20) NOT NULL,
    "script" VARCHAR(1000) NOT NULL,
    "checksum" INT,
    "installed_by" VARCHAR(100) NOT NULL,
    "installed_on" TEXT NOT NULL DEFAULT (strftime('%Y-%m-%d %H:%M:%f','now')),
    "execution_time" INT NOT NULL,
    "success" BOOLEAN NOT NULL
);
INSERT INTO flyway_schema_history VALUES(1,'1','database','SQL','V1__database.sql',-179051356,'','2026-12-21 04:27:45.149',6,1);
CREATE TABLE ali_message (
    id                  TEXT PRIMARY KEY,
    feed                TEXT NOT NULL,
    received_at         TEXT NOT NULL,
    journal_seq         INTEGER NOT NULL,
    call_id             TEXT NOT NULL,
    sequence            INTEGER NOT NULL,
    duplicate           INTEGER NOT NULL,
    best_latitude       REAL,
    best_longitude      REAL,
    best_uncertainty    REAL,
    best_age_seconds    INTEGER,
    layout              TEXT,
    response_type       TEXT,
    position            TEXT,
    number              TEXT,
    pilot_number        TEXT,
    callback_number     TEXT,
    class_of_service    TEXT,
    service             TEXT,
    call_date           TEXT,
    call_time           TEXT,
    customer_name       TEXT,
    company_id          TEXT,
    comments            TEXT,
    esn                 TEXT,
    house_number        TEXT,
    house_number_suffix TEXT,
    prefix_directional  TEXT,
    street              TEXT,
    street_suffix       TEXT,
    post_directional    TEXT,
    community           TEXT,
    state               TEXT,
    location            TEXT,
    zip                 TEXT,
    latitude            REAL,
    longitude           REAL,
    uncertainty_meters  REAL,
    confidence_percent  REAL,
    elevation           REAL,
    speed               REAL,
    heading             REAL,
    geo_source          TEXT,
    phase               INTEGER,
    cell_site           TEXT,
    sector              TEXT,
    switch_id           TEXT,
    sector_direction    TEXT,
    carrier_phone       TEXT,
    state_code          TEXT,
    map_page            TEXT,
    map_grid            TEXT,
    psap                TEXT,
    police              TEXT,
    fire                TEXT,
    ems                 TEXT,
    agency_note         TEXT,
    extra               TEXT,
    findings            TEXT
);
INSERT INTO ali_message VALUES('01a296db-2dfe-7388-a102-50ada6bf7a66','cpe','2026-12-21T04:27:56.286Z',27,'01a296db-2dfe-7388-a102-50ada6bf7a66',1,0,32.436740000000000351,-111.22538000000000125,26.0,0,'centurylink-30w','2','08','5205550460','5205550460','5205550001','WPH2','wireless','--11-03','21:42','Sample WRLS 888-555-0111','SMPL','Water tower','519','4410','A','N','Saguaro Foothills Boulevard SE',NULL,NULL,'Marana','AZ',NULL,NULL,32.436740000000000351,-111.22538000000000125,26.0,NULL,NULL,NULL,NULL,'caller',2,'00417','2','003',NULL,'8885550111',NULL,NULL,NULL,'Marana PD','Verify Police','Verify Fire','Verify Meds',NULL,'{"code":"204"}',NULL);
INSERT INTO ali_message VALUES('01a296db-2e09-7ded-94bc-1d507b34f851','cpe','2026-12-21T04:27:56.297Z',28,'01a296db-2dfe-7388-a102-50ada6bf7a66',2,0,32.436740000000000351,-111.22538000000000125,9.0,0,'centurylink-30w','2','08','5205550460','5205550460','5205550001','WPH2','wireless','--11-03','21:42','Sample WRLS 888-555-0111','SMPL','Water tower','519','4410','A','N','Saguaro Foothills Boulevard SE',NULL,NULL,'Marana','AZ',NULL,NULL,32.436740000000000351,-111.22538000000000125,9.0,NULL,NULL,NULL,NULL,'caller',2,'00417','2','003',NULL,'8885550111',NULL,NULL,NULL,'Marana PD','Verify Police','Verify Fire','Verify Meds',NULL,'{"code":"204"}',NULL);
INSERT INTO ali_message VALUES('01a296db-2e97-7fb9-a023-32a8dc754b90','cpe','2026-12-21T04:27:56.439Z',30,'01a296db-2e97-7fb9-a023-32a8dc754b90',1,0,32.436740000000000351,-111.22538000000000125,26.0,0,'centurylink-30w','2','08','5205550460','5205550460','5205550002','WPH2','wireless','--11-03','21:42','Sample WRLS 888-555-0111','SMPL','Water tower','519','4410','A','N','Saguaro Foothills Boulevard SE',NULL,NULL,'Marana','AZ',NULL,NULL,32.436740000000000351,-111.22538000000000125,26.0,NULL,NULL,NULL,NULL,'caller',2,'00417','2','003',NULL,'8885550111',NULL,NULL,NULL,'Marana PD','Verify Police','Verify Fire','Verify Meds',NULL,'{"code":"204"}',NULL);
INSERT INTO ali_message VALUES('01a296db-2eac-7ca8-a7be-18504a5e5426','cpe','2026-12-21T04:27:56.460Z',36,'01a296db-2eac-7ca8-a7be-18504a5e5426',1,0,32.436740000000000351,-111.22538000000000125,26.0,0,'centurylink-30w','2','08','5205550460','5205550460','5205550003','WPH2','wireless','--11-03','21:42','Sample WRLS 888-555-0111','SMPL','Water tower','519','4410','A','N','Saguaro Foothills Boulevard SE',NULL,NULL,'Marana','AZ',NULL,NULL,32.436740000000000351,-111.22538000000000125,26.0,NULL,NULL,NULL,NULL,'caller',2,'00417','2','003',NULL,'8885550111',NULL,NULL,NULL,'Marana PD','Verify Police','Verify Fire','Verify Meds',NULL,'{"code":"204"}',NULL);
CREATE TABLE ali_record (
    number                TEXT PRIMARY KEY,
    company_id            TEXT,
    customer_name         TEXT,
    house_number          TEXT,
    house_number_suffix   TEXT,
    prefix_directional    TEXT,
    street                TEXT,
    street_suffix         TEXT,
    post_directional      TEXT,
    community             TEXT,
    state                 TEXT,
    location              TEXT,
    zip                   TEXT,
    class_code            TEXT,
    class_of_service      TEXT,
    service               TEXT,
    type_of_service       TEXT,
    exchange              TEXT,
    esn                   TEXT,
    pilot_number          TEXT,
    order_number          TEXT,
    extract_date          TEXT,
    county_id             TEXT,
    source_id             TEXT,
    zip_plus_4            TEXT,
    general_use           TEXT,
    customer_code         TEXT,
    comments              TEXT,
    latitude              REAL,
    longitude             REAL,
    elevation             REAL,
    cell_site             TEXT,
    sector                TEXT,
    tar_code              TEXT,
    reserved              TEXT,
    alt_number            TEXT,
    expanded_extract_date TEXT,
    nena_reserved         TEXT,
    company_id_2          TEXT,
    reserved_2            TEXT,
    extra                 TEXT,
    findings              TEXT,
    unlocked_at           TEXT,
    updated_at            TEXT NOT NULL,
    file_id               TEXT NOT NULL,
    file_record           INTEGER NOT NULL
);
INSERT INTO ali_record VALUES('4805550123','SMPL1','NAME---------------------------Z','1234567890','REAR','NW','STREET-----------------------------------------------------Z','BLVD','SE','COMMUNITY----------------------Z','AZ','LOCATION---------------------------------------------------Z','85201','I','WPH1','wireless','3','EXCH','10519','6025550199','ORDER-0001','2026-11-03','0013','S','4321','GENERAL-USE','C42','COMMENTS---------------------Z',33.415179999999999437,-111.83150000000000545,378.5,'A00417','2','TAR-99','RESERVED------------Z','6235550177','2026-11-04','NENA----------------------------------------------------------------------------Z','OTHER','PROVIDER----------------------Z',NULL,NULL,NULL,'2026-12-21T04:27:54.005Z','231b1a92-7989-3b27-9df2-01789c15883c',2);
INSERT INTO ali_record VALUES('4805550002','SMPL','SAMPLE RESIDENT','215',NULL,'W','JUNIPER','AVE',NULL,'MESA','AZ',NULL,NULL,'1','RESD','wireline','0',NULL,'519','4805550002',NULL,'2026-11-03',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2026-12-21T04:27:55.266Z','2026-12-21T04:27:55.266Z','7061870c-558f-3bac-b0d8-1b34c9d28138',7);
INSERT INTO ali_record VALUES('4805550150','SMPL','SAMPLE RESIDENT','215',NULL,'W','JUNIPER','AVE',NULL,'MESA','AZ',NULL,NULL,'G','WRLS','wireless','0',NULL,'519','4805550150',NULL,'2026-11-03',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2026-12-21T04:27:55.266Z','7061870c-558f-3bac-b0d8-1b34c9d28138',5);
INSERT INTO ali_record VALUES('4805550001','SMPL','SAMPLE RESIDENT','217',NULL,'W','JUNIPER','AVE',NULL,'MESA','AZ',NULL,NULL,'1','RESD','wireline','0',NULL,'519','4805550001',NULL,'2026-11-03',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2026-12-21T04:27:55.266Z','7061870c-558f-3bac-b0d8-1b34c9d28138',6);
CREATE TABLE ali_record_history (
    seq           INTEGER PRIMARY KEY,
    number        TEXT NOT NULL,
    function_code TEXT NOT NULL,
    company_id    TEXT,
    changed_at    TEXT NOT NULL,
    file_id       TEXT NOT NULL,
    file_record   INTEGER NOT NULL,
    json          TEXT NOT NULL
);
INSERT INTO ali_record_history VALUES(1,'4805550123','I','SMPL1','2026-12-21T04:27:54.005Z','231b1a92-7989-3b27-9df2-01789c15883c',2,'{"kind":"nena","layout":"nena-2.1","function":"I","number":"4805550123","pilotNumber":"6025550199","classCode":"I","classOfService":"WPH1","service":"wireless","customerName":"NAME---------------------------Z","companyId":"SMPL1","comments":"COMMENTS---------------------Z","esn":"10519","address":{"houseNumber":"1234567890","houseNumberSuffix":"REAR","prefixDirectional":"NW","street":"STREET-----------------------------------------------------Z","streetSuffix":"BLVD","postDirectional":"SE","community":"COMMUNITY----------------------Z","state":"AZ","location":"LOCATION---------------------------------------------------Z","zip":"85201"},"geo":{"latitude":33.41518,"longitude":-111.8315,"elevation":378.5,"source":"cell-site"},"wireless":{"phase":1,"cellSite":"A00417","sector":"2"},"typeOfService":"3","exchange":"EXCH","orderNumber":"ORDER-0001","extractDate":"2026-11-03","countyId":"0013","sourceId":"S","zipPlus4":"4321","generalUse":"GENERAL-USE","customerCode":"C42","tarCode":"TAR-99","reserved":"RESERVED------------Z","altNumber":"6235550177","expandedExtractDate":"2026-11-04","nenaReserved":"NENA----------------------------------------------------------------------------Z","companyId2":"OTHER","reserved2":"PROVIDER----------------------Z"}');
INSERT INTO ali_record_history VALUES(2,'4805550001','I','SMPL','2026-12-21T04:27:55.266Z','7061870c-558f-3bac-b0d8-1b34c9d28138',2,'{"kind":"nena","layout":"nena-2.1","function":"I","number":"4805550001","pilotNumber":"4805550001","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","esn":"519","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO ali_record_history VALUES(3,'4805550002','I','SMPL','2026-12-21T04:27:55.266Z','7061870c-558f-3bac-b0d8-1b34c9d28138',3,'{"kind":"nena","layout":"nena-2.1","function":"I","number":"4805550002","pilotNumber":"4805550002","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","esn":"519","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO ali_record_history VALUES(4,'4805550003','I','SMPL','2026-12-21T04:27:55.266Z','7061870c-558f-3bac-b0d8-1b34c9d28138',4,'{"kind":"nena","layout":"nena-2.1","function":"I","number":"4805550003","pilotNumber":"4805550003","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","esn":"519","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO ali_record_history VALUES(5,'4805550150','I','SMPL','2026-12-21T04:27:55.266Z','7061870c-558f-3bac-b0d8-1b34c9d28138',5,'{"kind":"nena","layout":"nena-2.1","function":"I","number":"4805550150","pilotNumber":"4805550150","classCode":"G","classOfService":"WRLS","service":"wireless","customerName":"SAMPLE RESIDENT","companyId":"SMPL","esn":"519","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"wireless":{"phase":1},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO ali_record_history VALUES(6,'4805550001','C','SMPL','2026-12-21T04:27:55.266Z','7061870c-558f-3bac-b0d8-1b34c9d28138',6,'{"kind":"nena","layout":"nena-2.1","function":"C","number":"4805550001","pilotNumber":"4805550001","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","esn":"519","address":{"houseNumber":"217","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO ali_record_history VALUES(7,'4805550002','U','SMPL','2026-12-21T04:27:55.266Z','7061870c-558f-3bac-b0d8-1b34c9d28138',7,'{"kind":"nena","layout":"nena-2.1","function":"U","number":"4805550002","pilotNumber":"4805550002","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO ali_record_history VALUES(8,'4805550003','D','SMPL','2026-12-21T04:27:55.266Z','7061870c-558f-3bac-b0d8-1b34c9d28138',8,'{"kind":"nena","layout":"nena-2.1","function":"D","number":"4805550003","pilotNumber":"4805550003","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
CREATE TABLE carrier_file (
    seq           INTEGER PRIMARY KEY AUTOINCREMENT,
    id            TEXT NOT NULL UNIQUE,
    carrier       TEXT NOT NULL,
    name          TEXT NOT NULL,
    stamp         TEXT NOT NULL,
    archive       TEXT NOT NULL,
    sha256        TEXT NOT NULL,
    received_at   TEXT NOT NULL,
    cycle_counter INTEGER,
    records       INTEGER NOT NULL,
    status        TEXT NOT NULL,
    code          TEXT,
    message       TEXT,
    warning       TEXT,
    checkpoint    INTEGER NOT NULL DEFAULT 0,
    unchecked     INTEGER NOT NULL DEFAULT 0,
    finished_at   TEXT,
    reported_at   TEXT,
    returned_at   TEXT,
    removed_at    TEXT
);
INSERT INTO carrier_file VALUES(1,'231b1a92-7989-3b27-9df2-01789c15883c','sample','full.dat','1542 2026-12-21T04:27:53.435240524Z 2026-12-21T04:27:53.437688083Z','sample/2026-12-21/7d4734ef3ca2/full.dat','7d4734ef3ca291b38586670706d3cb88984d7c75a292a9e3d0fc804a26c40e6b','2026-12-21T04:27:53.952Z',42,1,'applied',NULL,NULL,NULL,2,1,'2026-12-21T04:27:54.004Z','2026-12-21T04:27:54.050Z','2026-12-21T04:27:54.050Z',NULL);
INSERT INTO carrier_file VALUES(2,'7061870c-558f-3bac-b0d8-1b34c9d28138','sample','daily.dat','5140 2026-12-21T04:27:54.872037554Z 2026-12-21T04:27:54.875240524Z','sample/2026-12-21/3a05dc78610d/daily.dat','3a05dc78610d2b611b105bcbe663bef9e24c90867c298356f6509b62b1c6aa3e','2026-12-21T04:27:55.257Z',42,8,'applied',NULL,NULL,'the cycle counter is 42 after 42: a file may be missing or out of order',9,0,'2026-12-21T04:27:55.266Z','2026-12-21T04:27:55.312Z','2026-12-21T04:27:55.312Z',NULL);
INSERT INTO carrier_file VALUES(3,'f9e57b6f-783e-32c7-86b9-1afbe68bc43e','sample','short.dat','1542 2026-12-21T04:27:55.323240524Z 2026-12-21T04:27:55.326187377Z','sample/2026-12-21/cb9f852cc963/short.dat','cb9f852cc963f58a90fdf62cd8413cb5081d395318920d677ee4dc24d1e1b8da','2026-12-21T04:27:55.786Z',42,1,'held','count-mismatch','record 3, byte 1,028: the trailer counts 2 data records, but the file has 1',NULL,0,0,'2026-12-21T04:27:55.786Z','2026-12-21T04:27:55.815Z','2026-12-21T04:27:55.815Z',NULL);
INSERT INTO carrier_file VALUES(4,'83675660-733e-35e7-9d5e-cf2b38b4b5f2','sample','bulk.dat','566428 2026-12-21T04:27:56.607240524Z 2026-12-21T04:27:56.610080965Z','sample/2026-12-21/07482396a675/bulk.dat','07482396a67502879a1d2fd56a4de95b9eafa3d26827227485fa0fc6ade16d9d','2026-12-21T04:27:57.088Z',42,1100,'loading',NULL,NULL,'the cycle counter is 42 after 42: a file may be missing or out of order',1001,0,NULL,NULL,NULL,NULL);
CREATE TABLE carrier_file_count (
    file_id       TEXT NOT NULL,
    function_code TEXT NOT NULL,
    applied       INTEGER NOT NULL,
    PRIMARY KEY (file_id, function_code)
);
INSERT INTO carrier_file_count VALUES('231b1a92-7989-3b27-9df2-01789c15883c','I',1);
INSERT INTO carrier_file_count VALUES('7061870c-558f-3bac-b0d8-1b34c9d28138','C',1);
INSERT INTO carrier_file_count VALUES('7061870c-558f-3bac-b0d8-1b34c9d28138','D',1);
INSERT INTO carrier_file_count VALUES('7061870c-558f-3bac-b0d8-1b34c9d28138','U',1);
INSERT INTO carrier_file_count VALUES('7061870c-558f-3bac-b0d8-1b34c9d28138','I',4);
INSERT INTO carrier_file_count VALUES('83675660-733e-35e7-9d5e-cf2b38b4b5f2','I',999);
CREATE TABLE carrier_file_rejection (
    file_id       TEXT NOT NULL,
    record        INTEGER NOT NULL,
    byte_offset   INTEGER NOT NULL,
    function_code TEXT,
    number        TEXT,
    code          TEXT NOT NULL,
    return_code   INTEGER,
    message       TEXT NOT NULL,
    PRIMARY KEY (file_id, record)
);
INSERT INTO carrier_file_rejection VALUES('7061870c-558f-3bac-b0d8-1b34c9d28138',9,4112,'C','4805552050','change-of-absent-number',712,'record 9, byte 4,112: there is no record of the number to change; send an insert (I)');
INSERT INTO carrier_file_rejection VALUES('83675660-733e-35e7-9d5e-cf2b38b4b5f2',502,257514,'I','4805551500','house-number-out-of-range',701,'record 502, byte 257,514: address.houseNumber: the house number is outside the street''s ranges in the MSAG; those are 101-299 odd, 100-298 even');
CREATE TABLE msag (
    prefix_directional TEXT NOT NULL,
    street             TEXT NOT NULL,
    street_suffix      TEXT NOT NULL,
    post_directional   TEXT NOT NULL,
    community          TEXT NOT NULL,
    state              TEXT NOT NULL,
    low                INTEGER,
    high               INTEGER,
    odd_even           TEXT NOT NULL,
    esn                TEXT NOT NULL
);
INSERT INTO msag VALUES('W','JUNIPER','AVE','','MESA','AZ',101,299,'O','519');
INSERT INTO msag VALUES('W','JUNIPER','AVE','','MESA','AZ',100,298,'E','520');
CREATE TABLE msag_version (
    seq       INTEGER PRIMARY KEY AUTOINCREMENT,
    archive   TEXT NOT NULL,
    loaded_at TEXT NOT NULL
);
INSERT INTO msag_version VALUES(1,'_msag/2026-12-21/11903f15cab9/guide.csv','2026-12-21T04:27:54.578Z');
CREATE TABLE esn (
    esn    TEXT PRIMARY KEY,
    psap   TEXT,
    police TEXT,
    fire   TEXT,
    ems    TEXT
);
INSERT INTO esn VALUES('519','MESA 911','MESA POLICE','MESA FIRE','DESERT MEDICS');
INSERT INTO esn VALUES('520','COUNTY 911','COUNTY SHERIFF','COUNTY FIRE','VALLEY AMBULANCE');
CREATE TABLE dynamic_data (
    pani       TEXT PRIMARY KEY,
    fixed_at   TEXT,
    expires_at TEXT NOT NULL,
    json       TEXT NOT NULL
);
INSERT INTO dynamic_data VALUES('4805550150','2026-05-14T13:07:22.000Z','2126-11-27T04:27:56.004Z','{"pani":"4805550150","callbackNumber":"6025550177","classOfService":"WPH2","tower":{"latitude":33.1,"longitude":-111.1},"caller":{"latitude":33.415184,"longitude":-111.831472},"uncertaintyMeters":18,"date":"2026-05-14","time":"130722"}');
CREATE TABLE ali_bid (
    id          TEXT PRIMARY KEY,
    received_at TEXT NOT NULL,
    service     TEXT NOT NULL,
    peer        TEXT NOT NULL,
    number      TEXT NOT NULL,
    position    TEXT NOT NULL,
    trunk       TEXT NOT NULL,
    outcome     TEXT NOT NULL,
    dynamic     INTEGER NOT NULL
);
INSERT INTO ali_bid VALUES('01a296db-2d9e-77a5-bbae-0f2091c15a2f','2026-12-21T04:27:56.191Z','ali','127.0.0.1:58932','4805550001','07','01','found',0);
INSERT INTO ali_bid VALUES('01a296db-2db3-7ca3-9916-9349b6c0ab10','2026-12-21T04:27:56.211Z','ali','127.0.0.1:58948','4805550009','07','01','not-found',0);
INSERT INTO ali_bid VALUES('01a296db-2dbe-7354-afbc-b7781889411e','2026-12-21T04:27:56.223Z','ali','127.0.0.1:58956','4805550150','07','01','found',1);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('carrier_file',4);
INSERT INTO sqlite_sequence VALUES('msag_version',1);
CREATE INDEX "flyway_schema_history_s_idx" ON "flyway_schema_history" ("success");
CREATE INDEX ali_message_by_time ON ali_message (received_at);
CREATE INDEX ali_message_by_call ON ali_message (call_id);
CREATE INDEX ali_message_by_number ON ali_message (number);
CREATE INDEX ali_message_by_callback ON ali_message (callback_number);
CREATE INDEX ali_record_unlocked ON ali_record (unlocked_at) WHERE unlocked_at IS NOT NULL;
CREATE INDEX ali_record_history_by_number ON ali_record_history (number);
CREATE INDEX carrier_file_by_name ON carrier_file (carrier, name);
CREATE INDEX carrier_file_by_digest ON carrier_file (carrier, sha256);
CREATE INDEX carrier_file_unreported ON carrier_file (carrier, seq) WHERE reported_at IS NULL;
CREATE INDEX ali_bid_by_time ON ali_bid (received_at);
COMMIT;
