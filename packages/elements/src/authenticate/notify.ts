// The issuer's frame ends here. The page around it then asks the gateway what happened.
parent.postMessage('issuer-finished', location.origin);
