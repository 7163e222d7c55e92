# Cycles within the limits of the 4116 and of the 2104.
define open ROW
    drive A[6:0]=$ROW
    wait 200ns
    drive /RAS=0
    wait 150ns
end

define close
    drive /RAS=1 /CAS=1 /WE=1
    wait 200ns
end

define store ROW COLUMN VALUE
    do open $ROW
    drive A[6:0]=$COLUMN DIN=$VALUE /WE=0
    wait 50ns
    drive /CAS=0
    wait 400ns
    do close
end

define strobe COLUMN
    drive A[6:0]=$COLUMN
    wait 50ns
    drive /CAS=0
    wait 400ns
end

define holds ROW COLUMN VALUE
    do open $ROW
    do strobe $COLUMN
    expect DOUT=$VALUE at now
    do close
end

define refresh ROW
    do open $ROW
    wait 300ns
    do close
end

BUS load {1,2,3,4,5,6,7}=A[6:0]
drive /RAS=1 /CAS=1 /WE=1 DIN=0 A[6:0]=0
