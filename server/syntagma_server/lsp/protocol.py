"""pygls's JSON-RPC dispatch, made to answer every request, however it is malformed or fails."""

import asyncio
import json
import logging
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from cattrs import transform_error
from lsprotocol import types
from pygls import exceptions as rpc
from pygls.protocol import JsonRPCProtocol

from syntagma.errors import SyntagmaError
from syntagma_server.cli.terminal import describe, printable

_log = logging.getLogger(__name__)

MessageId = int | str | None


class Protocol(JsonRPCProtocol):
    """Handlers are routed with the type of their parameters, and return plain JSON data."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._parameter_types: dict[str, Any] = {types.CANCEL_REQUEST: types.CancelParams}
        self._initialized = False
        self.shutting_down = False

    def route(self, method: str, parameter_type: Any, handler: Callable[[Any], Any]) -> None:
        self._parameter_types[method] = parameter_type
        self.fm.add_builtin_feature(method, handler)

    def structure(self, data: object, as_type: Any) -> Any:
        try:
            return self._converter.structure(data, as_type)
        except Exception as error:
            raise rpc.JsonRpcInvalidParams.of("; ".join(transform_error(error))[:300]) from error

    def receive(self, body: bytes) -> None:
        try:
            message = _parse(body)
        except rpc.JsonRpcException as error:
            self._fail(None, error)
            return
        identifier, method = message.get("id"), message.get("method")
        if method is None and ("result" in message or "error" in message):
            failure = (
                types.ResponseError(0, str(message["error"])) if message.get("error") else None
            )
            self._handle_response(identifier or "", message.get("result"), failure)
            return
        try:
            params = self._admit(message)
        except rpc.JsonRpcException as error:
            if identifier is not None:
                self._fail(identifier, error)
            elif not isinstance(error, rpc.JsonRpcMethodNotFound):
                _log.error("ignored a notification: %s", printable(error.message))
            return
        if identifier is None:
            self._handle_notification(message["method"], params)
        else:
            self._handle_request(identifier, message["method"], params)

    def _admit(self, message: dict[str, Any]) -> Any:
        """The message's parameters, if it can be handled now."""
        method = message.get("method")
        if not isinstance(method, str):
            raise rpc.JsonRpcInvalidRequest.of("it names no method")
        if method != types.EXIT:
            if self.shutting_down:
                raise rpc.JsonRpcInvalidRequest.of("the server is shutting down")
            if not self._initialized and method != types.INITIALIZE:
                raise rpc.JsonRpcServerNotInitialized("The first request must be 'initialize'")
            if self._initialized and method == types.INITIALIZE:
                raise rpc.JsonRpcInvalidRequest.of("the server is initialized already")
        if method not in self._parameter_types:
            raise rpc.JsonRpcMethodNotFound.of(method[:100])
        params = self.structure(message.get("params"), self._parameter_types[method])
        self._initialized = True
        return params

    def notify(self, method: str, params: Any | None = None) -> None:
        self._send({"method": method, "params": params})

    def ask(self, method: str, params: Any | None = None) -> "asyncio.Future[Any]":
        """Send a request to the client. Nothing need wait for the answer."""
        answer: asyncio.Future[Any] = self.send_request_async(method, params)
        answer.add_done_callback(lambda done: done.cancelled() or done.exception())
        return answer

    async def finish_requests(self, seconds: float) -> None:
        """Give the requests in hand a moment to end, and answer the rest as cancelled."""
        pending: list[object] = list(self._request_futures.values())
        tasks = [each for each in pending if isinstance(each, asyncio.Task)]
        if tasks:
            await asyncio.wait(tasks, timeout=seconds)
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)

    def _send_handler_result(self, future: Future[Any], *, msg_id: int | str) -> None:
        self._request_futures.pop(msg_id, None)
        if future.cancelled():
            self._fail(msg_id, rpc.JsonRpcRequestCancelled())
        elif error := future.exception():
            self._fail(msg_id, error)
        else:
            self._send({"id": msg_id, "result": future.result()})

    def _check_handler_result(self, future: Future[Any]) -> None:
        if not future.cancelled() and (error := future.exception()):
            _log.error("a notification failed", exc_info=error)

    def _fail(self, identifier: MessageId, error: BaseException) -> None:
        if isinstance(error, rpc.JsonRpcException):
            code, message = error.code, error.message
        elif isinstance(error, SyntagmaError | OSError | MemoryError):
            code, message = types.LSPErrorCodes.RequestFailed.value, describe(error)
        else:
            code, message = rpc.JsonRpcInternalError.CODE, f"{type(error).__name__}: {error}"
        if not isinstance(error, rpc.JsonRpcRequestCancelled | rpc.JsonRpcContentModified):
            bug = error if code == rpc.JsonRpcInternalError.CODE else None
            _log.error("request %r failed: %s", identifier, printable(message), exc_info=bug)
        self._send({"id": identifier, "error": {"code": code, "message": message}})

    def _send(self, message: dict[str, Any]) -> None:
        # pygls would walk a result of any size in Python. A plain dict goes straight to `json`.
        self._send_data({"jsonrpc": self.VERSION, **message})


def _parse(body: bytes) -> dict[str, Any]:
    try:
        try:
            message = json.loads(body)
        except UnicodeDecodeError:
            message = json.loads(body.decode("utf-8", "replace"))
    except (ValueError, RecursionError) as error:
        raise rpc.JsonRpcParseError.of(error) from error
    if not isinstance(message, dict) or not isinstance(message.get("id"), MessageId):
        raise rpc.JsonRpcInvalidRequest.of("it is not an object with a usable id")
    return message
