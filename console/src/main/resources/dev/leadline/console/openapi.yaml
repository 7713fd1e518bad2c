openapi: 3.1.0
info:
  title: Leadline console
  version: "1"
  description: >-
    Everything that the console's page shows and changes. A patient is addressed by the device that
    they wear. Later releases may add fields, routes, alert types and error codes. Leadline is not a
    certified medical device. Once it has users or API tokens, reading needs the role viewer and
    changing needs operator, unless an operation says otherwise.
  license: { name: Apache-2.0, identifier: Apache-2.0 }
servers:
  - url: /
security:
  - token: []
  - session: []
paths:
  /api/session:
    get:
      operationId: getSession
      summary: Who the caller is
      responses:
        "200": { $ref: "#/components/responses/Session" }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: logIn
      summary: Log in, and get the session's cookie
      description: 401 for a wrong name or password, and 429 with Retry-After after several.
      security: []
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [name, password]
              additionalProperties: false
              properties:
                name: { type: string }
                password: { type: string, maxLength: 256 }
      responses:
        "200": { $ref: "#/components/responses/Session" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: logOut
      summary: End the cookie's session
      responses:
        "200": { $ref: "#/components/responses/Session" }
        default: { $ref: "#/components/responses/Error" }
  /api/audit:
    get:
      operationId: listAudit
      summary: The audit trail, the newest first. Needs the role admin
      description: A search stops after 200,000 entries, so a page may be short and still have a next.
      parameters:
        - { name: action, in: query, schema: { type: string } }
        - { name: q, in: query, description: "Text in the actor, address, ids or detail.", schema: { type: string } }
        - { name: before, in: query, description: From the Link header., schema: { type: integer } }
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 10000, default: 100 } }
      responses:
        "200":
          description: One page.
          headers:
            Link: { $ref: "#/components/headers/Link" }
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/AuditEntry" } }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}/prints:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    post:
      operationId: recordPrint
      summary: Record in the audit trail that a strip was printed. A viewer may
      parameters:
        - { name: from, in: query, required: true, schema: { type: string, format: date-time } }
        - { name: seconds, in: query, schema: { type: integer, minimum: 1, maximum: 3600, default: 1 } }
      responses:
        "201":
          description: It is recorded.
          content:
            application/json:
              schema: { type: object }
        default: { $ref: "#/components/responses/Error" }
  /api/patients:
    get:
      operationId: listPatients
      summary: Everyone who is watched, admitted or not, in order of device id
      parameters:
        - { name: ward, in: query, description: Only this ward., schema: { type: string } }
        - name: q
          in: query
          description: Text in the name, ward, bed, patient id or device id, in any case.
          schema: { type: string }
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
      responses:
        "200":
          description: One page.
          headers:
            X-Total-Count: { $ref: "#/components/headers/X-Total-Count" }
            Link: { $ref: "#/components/headers/Link" }
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Patient" } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: admit
      summary: Admit a patient to a free device, which need not have connected yet
      description: 409 if the device is taken, or the patient is admitted to another.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [deviceId]
              additionalProperties: false
              properties:
                deviceId: { $ref: "#/components/schemas/DeviceId" }
                patientId:
                  type: string
                  maxLength: 64
                  description: It appears in the public topics. A random one is made if it is left out.
                name: { type: string, maxLength: 100 }
                ward: { type: string, maxLength: 40 }
                bed: { type: string, maxLength: 40 }
      responses:
        "201": { $ref: "#/components/responses/Patient" }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    get:
      operationId: getPatient
      summary: A device's wearer
      responses:
        "200": { $ref: "#/components/responses/Patient" }
        default: { $ref: "#/components/responses/Error" }
    patch:
      operationId: updatePatient
      summary: Change name, ward or bed, or begin or end standby
      parameters:
        - $ref: "#/components/parameters/If-Match"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                name: { type: string, maxLength: 100 }
                ward: { type: string, maxLength: 40 }
                bed: { type: string, maxLength: 40 }
                standby: { type: boolean }
      responses:
        "200": { $ref: "#/components/responses/Patient" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: discharge
      summary: Discharge the wearer
      description: The answer is the device, now free. It stays on the ward while it is connected.
      parameters:
        - $ref: "#/components/parameters/If-Match"
      responses:
        "200": { $ref: "#/components/responses/Patient" }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}/move:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    post:
      operationId: move
      summary: Move the patient, with their details and limits, to a free device
      parameters:
        - $ref: "#/components/parameters/If-Match"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [toDeviceId]
              additionalProperties: false
              properties:
                toDeviceId: { $ref: "#/components/schemas/DeviceId" }
      responses:
        "200": { $ref: "#/components/responses/Patient" }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}/limits:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    get:
      operationId: getLimits
      summary: The wearer's alert limits
      responses:
        "200": { $ref: "#/components/responses/Limits" }
        default: { $ref: "#/components/responses/Error" }
    put:
      operationId: setLimits
      summary: Replace the wearer's limits
      parameters:
        - $ref: "#/components/parameters/If-Match"
      requestBody:
        description: Values by key. A limit that is left out returns to its default.
        required: true
        content:
          application/json:
            schema: { type: object, additionalProperties: { type: number } }
            example: { tachycardia_bpm: 130 }
      responses:
        "200": { $ref: "#/components/responses/Limits" }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}/ecg:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    get:
      operationId: getEcg
      summary: A stretch of the wearer's pre-filtered leads, with beats
      parameters:
        - name: from
          in: query
          description: Where it starts. Without this, it ends at the latest measurement.
          schema: { type: string, format: date-time }
        - { name: seconds, in: query, schema: { type: integer, minimum: 1, maximum: 60, default: 10 } }
      responses:
        "200": { $ref: "#/components/responses/Strip" }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}/ecg/span:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    get:
      operationId: getEcgSpan
      summary: The times between which the wearer's ECG is retained
      responses:
        "200":
          description: The span. It may hold gaps.
          content:
            application/json:
              schema:
                type: object
                properties:
                  from: { type: [string, "null"], format: date-time, description: Null if nothing is retained. }
                  to: { type: string, format: date-time }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}/trend:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    get:
      operationId: getTrend
      summary: Heart rate, HRV, SNR and AF burden, up to the latest measurement
      parameters:
        - name: seconds
          in: query
          schema: { type: integer, minimum: 60, maximum: 604800, default: 3600 }
        - name: points
          in: query
          description: About how many steps to divide the time into. A step is at least 5 s.
          schema: { type: integer, minimum: 1, maximum: 1000, default: 240 }
      responses:
        "200":
          description: The trend.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Trend" }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}/averaged-beats:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    get:
      operationId: getAveragedBeats
      summary: Each lead's averaged beat
      parameters:
        - name: at
          in: query
          description: Gives the last one in the 3 minutes up to this time. Without it, the latest.
          schema: { type: string, format: date-time }
      responses:
        "200":
          description: One for each lead that has one.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/AveragedBeat" } }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}/alerts:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    get:
      operationId: listPatientAlerts
      summary: All the wearer's retained alerts, newest first
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
      responses:
        "200": { $ref: "#/components/responses/Alerts" }
        default: { $ref: "#/components/responses/Error" }
  /api/alerts:
    get:
      operationId: listAlerts
      summary: Every open alert, and the recent closed ones
      description: >-
        Open alerts come first: by priority, then the unacknowledged, then the oldest. Closed ones
        follow, newest first.
      parameters:
        - { name: state, in: query, schema: { type: string, enum: [open, closed] } }
        - { name: priority, in: query, schema: { type: string, enum: [HIGH, MEDIUM, LOW] } }
        - { name: deviceId, in: query, schema: { type: string } }
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
      responses:
        "200": { $ref: "#/components/responses/Alerts" }
        default: { $ref: "#/components/responses/Error" }
  /api/alerts/{alertId}:
    parameters:
      - $ref: "#/components/parameters/alertId"
    get:
      operationId: getAlert
      summary: An open or recent alert
      responses:
        "200": { $ref: "#/components/responses/Alert" }
        default: { $ref: "#/components/responses/Error" }
  /api/alerts/{alertId}/strip:
    parameters:
      - $ref: "#/components/parameters/alertId"
    get:
      operationId: getAlertStrip
      summary: The ECG that an alert was raised with
      description: 404 if it has none, as when a device is silent.
      responses:
        "200": { $ref: "#/components/responses/Strip" }
        default: { $ref: "#/components/responses/Error" }
  /api/alerts/{alertId}/acknowledgement:
    parameters:
      - $ref: "#/components/parameters/alertId"
    post:
      operationId: acknowledge
      summary: Acknowledge an open alert
      description: >-
        202 means that Kafka has the request, and the answer is the alert as it was. The outcome is
        its next revision. 409 if it is closed or already acknowledged.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                by:
                  type: string
                  maxLength: 60
                  default: operator
                  description: Used only by a console without logins. Otherwise it is the caller's name.
                note: { type: string, maxLength: 500 }
      responses:
        "202": { $ref: "#/components/responses/Alert" }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}/baseline:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    delete:
      operationId: resetBaseline
      summary: Learn the baseline of ELECTRODE_SHIFT afresh, from the next sample
      parameters:
        - $ref: "#/components/parameters/If-Match"
      responses:
        "200": { $ref: "#/components/responses/Patient" }
        default: { $ref: "#/components/responses/Error" }
  /api/patients/{deviceId}/arm-map:
    parameters:
      - $ref: "#/components/parameters/deviceId"
    get:
      operationId: getArmMap
      summary: Which axis of an armband shows each wave best, from the last 30 s
      parameters:
        - { name: bmi, in: query, schema: { type: number, default: 24.9 } }
        - { name: circumferenceCm, in: query, description: Used instead of the BMI., schema: { type: number } }
        - { name: from, in: query, description: Leave out earlier signal., schema: { type: string, format: date-time } }
      responses:
        "200": { $ref: "#/components/responses/ArmMap" }
        default: { $ref: "#/components/responses/Error" }
  /api/surveys:
    get:
      operationId: listSurveys
      summary: Every LANS survey, the newest first
      responses:
        "200": { $ref: "#/components/responses/Surveys" }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: beginSurvey
      summary: Begin a LANS survey
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [deviceIds]
              additionalProperties: false
              properties:
                name: { type: string, maxLength: 100 }
                deviceIds: { type: array, items: { $ref: "#/components/schemas/DeviceId" } }
                side: { type: string, enum: [front, back], default: front }
                squares: { type: string, description: The coarse squares., examples: ["7,9,22,24"] }
                seconds: { type: integer, minimum: 20, maximum: 300, default: 60 }
      responses:
        "201": { $ref: "#/components/responses/Survey" }
        default: { $ref: "#/components/responses/Error" }
  /api/surveys/{surveyId}:
    parameters:
      - $ref: "#/components/parameters/surveyId"
    get:
      operationId: getSurvey
      summary: A survey and its next step
      responses:
        "200": { $ref: "#/components/responses/Survey" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: deleteSurvey
      summary: Delete a survey
      responses:
        "200": { $ref: "#/components/responses/Survey" }
        default: { $ref: "#/components/responses/Error" }
  /api/surveys/{surveyId}/recording:
    parameters:
      - $ref: "#/components/parameters/surveyId"
    post:
      operationId: startRecording
      summary: Start to record the next round
      responses:
        "200": { $ref: "#/components/responses/Survey" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: cancelRecording
      summary: Drop the recording under way
      responses:
        "200": { $ref: "#/components/responses/Survey" }
        default: { $ref: "#/components/responses/Error" }
  /api/surveys/{surveyId}/readings:
    parameters:
      - $ref: "#/components/parameters/surveyId"
    post:
      operationId: measureRecording
      summary: Measure the recording under way; 409 until it is over
      responses:
        "200": { $ref: "#/components/responses/Survey" }
        default: { $ref: "#/components/responses/Error" }
  /api/surveys/{surveyId}/readings/{square}:
    parameters:
      - $ref: "#/components/parameters/surveyId"
      - { name: square, in: path, required: true, schema: { type: string, examples: [F13] } }
    put:
      operationId: skipSquare
      summary: Go on without a square
      responses:
        "200": { $ref: "#/components/responses/Survey" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: forgetSquare
      summary: Forget a square's reading, so that it is asked for again
      responses:
        "200": { $ref: "#/components/responses/Survey" }
        default: { $ref: "#/components/responses/Error" }
  /api/devices:
    get:
      operationId: listDevices
      summary: Each device's link, the disconnected first
      parameters:
        - { name: q, in: query, description: Text in the device id., schema: { type: string } }
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
      responses:
        "200":
          description: One page.
          headers:
            X-Total-Count: { $ref: "#/components/headers/X-Total-Count" }
            Link: { $ref: "#/components/headers/Link" }
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Device" } }
        default: { $ref: "#/components/responses/Error" }
  /api/status:
    get:
      operationId: getStatus
      summary: Whether the pipeline is alive, and its lag
      responses:
        "200":
          description: The status.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Status" }
        default: { $ref: "#/components/responses/Error" }
  /api/live:
    get:
      operationId: follow
      summary: A WebSocket that keeps a screen up to date
      description: >-
        The console sends an Update at once, then on any news and at least every 0.6 s. The client
        may send a Watch at any time. A client that stops reading is dropped.
      responses:
        "101": { description: The WebSocket is open. }
        default: { $ref: "#/components/responses/Error" }
  /api/openapi.json:
    get:
      operationId: describe
      summary: This description
      responses:
        "200":
          description: The description.
          content:
            application/json:
              schema: { type: object }
        default: { $ref: "#/components/responses/Error" }
components:
  securitySchemes:
    token: { type: http, scheme: bearer, description: From `leadline token add`. }
    session: { type: apiKey, in: cookie, name: leadline-session }
  parameters:
    surveyId: { name: surveyId, in: path, required: true, schema: { type: string } }
    deviceId: { name: deviceId, in: path, required: true, schema: { $ref: "#/components/schemas/DeviceId" } }
    alertId: { name: alertId, in: path, required: true, schema: { type: string } }
    limit: { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 10000, default: 1000 } }
    offset: { name: offset, in: query, schema: { type: integer, minimum: 0, default: 0 } }
    If-Match:
      name: If-Match
      in: header
      description: The patient's revision, in quotes. If it is not the latest, the answer is 412.
      schema: { type: string }
  headers:
    X-Total-Count: { description: How many there are on all pages., schema: { type: integer } }
    Link: { description: "The next page, as rel=\"next\", unless this is the last.", schema: { type: string } }
    ETag: { description: "The patient's revision, in quotes.", schema: { type: string } }
  responses:
    Session:
      description: The caller.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Session" }
    Error:
      description: A refusal.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Error" }
    Patient:
      description: The device's wearer.
      headers:
        ETag: { $ref: "#/components/headers/ETag" }
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Patient" }
    Limits:
      description: Every limit.
      headers:
        ETag: { $ref: "#/components/headers/ETag" }
      content:
        application/json:
          schema: { type: array, items: { $ref: "#/components/schemas/Limit" } }
    Strip:
      description: The strip. It has no leads if nothing was recorded at that time.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Strip" }
    Alert:
      description: The alert.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Alert" }
    Alerts:
      description: One page.
      headers:
        X-Total-Count: { $ref: "#/components/headers/X-Total-Count" }
        Link: { $ref: "#/components/headers/Link" }
      content:
        application/json:
          schema: { type: array, items: { $ref: "#/components/schemas/Alert" } }
    ArmMap:
      description: The map.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/ArmMap" }
    Survey:
      description: The survey.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Survey" }
    Surveys:
      description: The surveys.
      content:
        application/json:
          schema: { type: array, items: { $ref: "#/components/schemas/SurveyHeading" } }
  schemas:
    Session:
      type: object
      properties:
        kind:
          type: string
          enum: [ANYONE, USER, LAPSED_USER, TOKEN]
          description: ANYONE if there are no logins. A LAPSED_USER logged in too long ago to make changes.
        name: { type: string }
        role: { type: string, enum: [metrics, viewer, operator, admin] }
    AuditEntry:
      type: object
      properties:
        at: { type: string, format: date-time }
        action:
          type: string
          examples: [LOGIN, LOGIN_FAILED, LOGOUT, ACKNOWLEDGE, LIMITS, ADMIT, UPDATE, MOVE, DISCHARGE, RESET_BASELINE, EXPORT]
        actor: { type: string, description: "A user, token:NAME, os:USER or anonymous. Empty if a login named no user." }
        address: { type: string }
        deviceId: { type: string }
        patientId: { type: string }
        detail: { type: string }
    DeviceId: { type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$" }
    Time: { type: string, format: date-time }
    Figure: { type: [number, "null"], description: Null is unknown. }
    Numbers:
      type: object
      description: Each key ends in its unit.
      additionalProperties: { type: number }
    Error:
      type: object
      properties:
        error:
          type: string
          enum: [INVALID, NOT_LOGGED_IN, FORBIDDEN, NOT_FOUND, WRONG_METHOD, CONFLICT, CHANGED, TOO_LARGE, NOT_JSON, TOO_MANY, FAILED, UNAVAILABLE]
        message: { type: string, description: "The cause and the remedy, for a person." }
    Patient:
      type: object
      properties:
        deviceId: { $ref: "#/components/schemas/DeviceId" }
        patientId: { type: [string, "null"], description: Null if nobody is admitted. The device is still watched. }
        name: { type: string }
        ward: { type: string }
        bed: { type: string }
        standby: { type: boolean, description: Whether alerts are off. }
        discharged:
          type: boolean
          description: Whether the last change was a discharge.
        alertsOffUntil:
          type: [string, "null"]
          format: date-time
          description: When the pause in alerts after a discharge ends, or ended.
        connected: { type: boolean }
        batteryPercent: { type: [integer, "null"] }
        since: { type: [string, "null"], format: date-time, description: When this wearer's time on the device began. }
        revision: { type: integer, description: Grows with each change that an operator makes. }
        vitals:
          type: [object, "null"]
          description: The latest measurement, with the best lead's signal figures.
          properties:
            at: { $ref: "#/components/schemas/Time" }
            current: { type: boolean, description: False once no measurement has come for 12 s. }
            heartRateBpm: { $ref: "#/components/schemas/Figure" }
            rhythm: { type: string, examples: [REGULAR, ATRIAL_FIBRILLATION, UNKNOWN] }
            afBurdenPercent: { $ref: "#/components/schemas/Figure" }
            sdnnMs: { $ref: "#/components/schemas/Figure" }
            rmssdMs: { $ref: "#/components/schemas/Figure" }
            bestLead: { type: string }
            quality: { type: [string, "null"], examples: [GOOD, USABLE, UNUSABLE] }
            qualityCause: { type: [string, "null"], examples: [NONE, LEAD_OFF, MOTION] }
            snr: { type: [number, "null"], description: "Of the averaged beat, as a plain ratio." }
            cleanupSnrDb: { type: [number, "null"], description: Of the wavelet clean-up. }
    Limit:
      type: object
      properties:
        key: { type: string, examples: [tachycardia_bpm] }
        description: { type: string }
        value: { type: number }
        standard: { type: number, description: The default. }
        lowest: { type: number }
        highest: { type: number }
    Alert:
      type: object
      properties:
        id: { type: string }
        revision: { type: integer }
        deviceId: { type: string, description: Empty for an alert about Leadline itself. }
        patientId: { type: [string, "null"] }
        wearerDeviceId:
          type: [string, "null"]
          description: The device that the person concerned wears now. Null if they have left.
        type: { type: string, examples: [ASYSTOLE, LEAD_OFF] }
        priority: { type: string, enum: [HIGH, MEDIUM, LOW] }
        technical: { type: boolean, description: "Whether it is about the signal or the system, not the heart." }
        active: { type: boolean, description: Whether the condition still holds. }
        open: { type: boolean, description: "Whether it is active, or HIGH and not yet acknowledged." }
        escalated: { type: boolean }
        late: { type: boolean, description: Whether it was raised long after its signal was recorded. }
        onsetAt: { $ref: "#/components/schemas/Time" }
        raisedAt: { $ref: "#/components/schemas/Time" }
        clearedAt: { type: [string, "null"], format: date-time }
        message: { type: string }
        values: { $ref: "#/components/schemas/Numbers" }
        limits: { $ref: "#/components/schemas/Numbers" }
        acknowledgement:
          type: [object, "null"]
          properties:
            by: { type: string }
            note: { type: string }
            at: { $ref: "#/components/schemas/Time" }
    Lead:
      type: object
      properties:
        lead: { type: string }
        microvolts: { type: array, items: { type: [integer, "null"] }, description: Null where there is no signal. }
    Beat:
      type: object
      properties:
        seconds: { type: number, description: "The R peak, from the start of the strip, or in a Wave of the stream." }
        label: { type: string, enum: ["N", S, V, F, Q] }
        rrMs: { $ref: "#/components/schemas/Figure" }
        heartRateBpm: { $ref: "#/components/schemas/Figure" }
    Strip:
      type: object
      properties:
        startAt: { $ref: "#/components/schemas/Time" }
        seconds: { type: number }
        rateHz: { type: number }
        leads: { type: array, items: { $ref: "#/components/schemas/Lead" } }
        beats: { type: array, items: { $ref: "#/components/schemas/Beat" } }
    Trend:
      type: object
      properties:
        from: { $ref: "#/components/schemas/Time" }
        to: { $ref: "#/components/schemas/Time" }
        stepSeconds: { type: integer }
        points:
          type: array
          description: The means of each step that has measurements.
          items:
            type: object
            properties:
              at: { $ref: "#/components/schemas/Time" }
              heartRateBpm: { $ref: "#/components/schemas/Figure" }
              lowestBpm: { $ref: "#/components/schemas/Figure" }
              highestBpm: { $ref: "#/components/schemas/Figure" }
              sdnnMs: { $ref: "#/components/schemas/Figure" }
              rmssdMs: { $ref: "#/components/schemas/Figure" }
              snr: { $ref: "#/components/schemas/Figure" }
              afBurdenPercent: { $ref: "#/components/schemas/Figure" }
    AveragedBeat:
      type: object
      description: From 320 ms before the alignment mark to 380 ms after it.
      properties:
        at: { $ref: "#/components/schemas/Time" }
        lead: { type: string }
        beats: { type: integer }
        rateHz: { type: number }
        meanMicrovolts: { type: array, items: { type: number } }
        sdMicrovolts: { type: array, items: { type: number } }
        boundariesMs:
          type: object
          description: Those of pOnset, pEnd, qrsOnset, qrsEnd and tEnd that were found, from the frame's start.
          additionalProperties: { type: number }
        prMs: { $ref: "#/components/schemas/Figure" }
        qrsMs: { $ref: "#/components/schemas/Figure" }
        qtMs: { $ref: "#/components/schemas/Figure" }
        qtcMs: { $ref: "#/components/schemas/Figure" }
        stMicrovolts: { $ref: "#/components/schemas/Figure" }
        snr: { $ref: "#/components/schemas/Figure" }
    Device:
      type: object
      properties:
        deviceId: { $ref: "#/components/schemas/DeviceId" }
        gatewayId: { type: string }
        profile: { type: string }
        link: { type: string }
        connected: { type: boolean }
        rateHz: { type: number }
        driftPpm: { $ref: "#/components/schemas/Figure" }
        samplesReceived: { type: integer }
        samplesLost: { type: integer }
        damagedBytes: { type: integer }
        batteryPercent: { type: [integer, "null"] }
        lastFrameAt: { $ref: "#/components/schemas/Time" }
        at: { $ref: "#/components/schemas/Time" }
    Status:
      type: object
      properties:
        at: { $ref: "#/components/schemas/Time" }
        lagMs: { type: [integer, "null"], description: The age of the newest pulse that has passed the whole pipeline. }
        problem: { type: [string, "null"], examples: [BROKER_UNREACHABLE, GATEWAY_STOPPED, ANALYSIS_DELAYED] }
        message: { type: [string, "null"] }
        loadingAlerts: { type: boolean, description: Whether alerts from before the console's start are still being read. }
    Watch:
      type: object
      description: Replaces the devices whose waveforms and vitals are sent.
      additionalProperties: false
      properties:
        oneLead: { type: array, maxItems: 200, items: { $ref: "#/components/schemas/DeviceId" } }
        allLeads: { type: array, maxItems: 4, items: { $ref: "#/components/schemas/DeviceId" } }
    Update:
      type: object
      description: The first holds every patient and open alert. Later ones hold what changed.
      properties:
        status: { $ref: "#/components/schemas/Status" }
        patients: { type: array, items: { $ref: "#/components/schemas/Patient" }, description: Only the watched have vitals. }
        left: { type: array, items: { $ref: "#/components/schemas/DeviceId" }, description: Devices that are not on the ward. }
        alerts: { type: array, items: { $ref: "#/components/schemas/Alert" } }
        waves: { type: array, items: { $ref: "#/components/schemas/Wave" } }
    Wave:
      type: object
      properties:
        deviceId: { $ref: "#/components/schemas/DeviceId" }
        run: { type: string, description: Changes when what follows must not be joined to what came before. }
        rateHz: { type: number }
        first: { type: integer, description: The first value's position. Value n is n / rateHz seconds into the stream. }
        at: { $ref: "#/components/schemas/Time" }
        leads: { type: array, items: { $ref: "#/components/schemas/Lead" } }
        beats: { type: array, items: { $ref: "#/components/schemas/Beat" } }
    Shape:
      type: object
      description: An SVG element.
      properties:
        tag: { type: string }
        attributes: { type: object, additionalProperties: { type: string } }
        text: { type: string }
        children: { type: array, items: { $ref: "#/components/schemas/Shape" } }
    ArmMap:
      type: object
      description: Waves that are lost in noise are left out of `waves`.
      properties:
        circumferenceCm: { type: number }
        beats: { type: integer }
        waves: { type: array, items: { $ref: "#/components/schemas/ArmWave" } }
        advice: { type: array, items: { type: string }, description: "For P, QRS and T; empty with too few beats." }
        picture: { $ref: "#/components/schemas/Shape" }
    ArmWave:
      type: object
      description: A positive turn moves Ch10 toward Ch9.
      properties:
        wave: { type: string }
        bestDegrees: { type: number }
        bestMicrovolts: { type: number }
        turnDegrees: { type: number }
        turnCm: { type: number }
    SurveyHeading:
      type: object
      description: A survey in a list.
      properties:
        id: { type: string }
        name: { type: string }
        createdAt: { type: string, format: date-time }
        plan: { type: string }
        stage: { type: string, enum: [COARSE, FINE, DONE, FAILED] }
        summary: { type: string }
    Survey:
      type: object
      description: Its round and steps say what to record next.
      properties:
        heading: { $ref: "#/components/schemas/SurveyHeading" }
        seconds: { type: integer }
        round: { type: integer }
        rounds: { type: integer, description: "At most, until the coarse stage is over." }
        steps: { type: array, items: { $ref: "#/components/schemas/SurveyStep" } }
        sharedSites: { type: array, items: { type: integer } }
        recordingEndsAt: { type: [string, "null"], format: date-time }
        squares: { type: array, items: { $ref: "#/components/schemas/SurveySquare" } }
        candidates: { type: array, items: { $ref: "#/components/schemas/SurveyCandidate" }, description: "The vote, winner first." }
        pictures: { type: array, items: { $ref: "#/components/schemas/Shape" } }
    SurveyStep:
      type: object
      description: Where one module goes.
      properties:
        module: { type: integer }
        deviceId: { type: string }
        square: { type: string }
        sites: { type: array, items: { type: integer } }
        problem: { type: string, description: Why the last try failed. }
    SurveySquare:
      type: object
      description: One reading; `leads` is empty if it was skipped.
      properties:
        square: { type: string }
        snrDb: { type: [number, "null"] }
        qrsMicrovolts: { type: [number, "null"] }
        problem: { type: string }
        leads: { type: array, items: { $ref: "#/components/schemas/SurveyLead" } }
    SurveyCandidate:
      type: object
      description: A pair with a vote.
      properties:
        lead: { $ref: "#/components/schemas/SurveyLead" }
        votes: { type: integer }
        bySnr: { type: boolean }
        byAmplitude: { type: boolean }
        byCv: { type: boolean }
    SurveyLead:
      type: object
      description: One channel on one square.
      properties:
        square: { type: string }
        channel: { type: integer }
        sites: { type: string }
        orientation: { type: string }
        snrDb: { type: number }
        qrsMicrovolts: { type: number }
        cvPercent: { type: number }
